package io.github.workscope.conflicts;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Transient;

/** Entities whose lifecycle callbacks use transient fields. */
final class Callbacks {

    private Callbacks() {}

    @Entity(name = "Parcel")
    static class Parcel extends VersionedRow {
        String packed = "old";

        @Transient
        String unpacked;

        @PostLoad
        void unpack() {
            unpacked = packed;
        }

        @PreUpdate
        void pack() {
            packed = unpacked;
        }
    }

    @Entity(name = "Ticket")
    static class Ticket extends Row {
        @Column(unique = true)
        String code;

        @Transient
        int updates;

        @PreUpdate
        void count() {
            updates++;
        }
    }
}
