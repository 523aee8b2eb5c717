package io.github.workscope.conflicts;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Transient;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.annotations.OptimisticLock;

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

    @Entity(name = "Tagged")
    static class Tagged extends VersionedRow {
        String packed = "a,b";

        @Transient
        final List<String> tags = new ArrayList<>();

        @PostLoad
        void unpack() {
            tags.addAll(List.of(packed.split(",")));
        }

        @PreUpdate
        void pack() {
            packed = String.join(",", tags);
        }
    }

    /** Its text is stored with a mark in front, which stands for encryption. */
    @Entity(name = "Secret")
    static class Secret extends VersionedRow {
        String text = "hello";

        @PrePersist
        @PreUpdate
        void mark() {
            text = "*" + text;
        }

        @PostLoad
        void unmark() {
            text = text.substring(1);
        }
    }

    @Entity(name = "Gauge")
    static class Gauge extends VersionedRow {
        @OptimisticLock(excluded = true)
        String packed = "old";

        @Transient
        Reading reading;

        @PostLoad
        void unpack() {
            reading = new Reading();
            reading.text = packed;
        }

        @PreUpdate
        void pack() {
            packed = reading.text;
        }
    }

    /** It has no {@code equals}. */
    static class Reading {
        String text;
    }
}
