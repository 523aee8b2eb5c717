package io.github.workscope.conflicts;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.OptimisticLock;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.transaction.annotation.Transactional;

/** Entities with plain columns only. */
final class Basics {

    private Basics() {}

    @Entity(name = "Note")
    static class Note extends Row {}

    @Entity(name = "VersionedNote")
    static class VersionedNote extends VersionedRow {}

    interface VersionedNotes extends JpaRepository<VersionedNote, Long> {}

    @Entity(name = "Counter")
    static class Counter extends Row {
        int total;
    }

    @Entity(name = "Article")
    static class Article extends VersionedRow {
        @OptimisticLock(excluded = true)
        int views;
    }

    @Entity(name = "AuditEntry")
    static class AuditEntry {
        @Id
        @GeneratedValue
        UUID id;

        String name;
    }

    @Entity(name = "Code")
    static class Code {
        @Id
        String id;

        String name;

        Code() {}

        Code(String id, String name) {
            this.id = id;
            this.name = name;
        }
    }

    @Entity(name = "Memo")
    @SoftDelete
    static class Memo extends VersionedRow {
        @ElementCollection
        @SoftDelete
        List<String> words = new ArrayList<>();
    }

    @Entity(name = "Letter")
    @SQLDelete(sql = "update letter set binned = true where id = ? and version = ?")
    @SQLRestriction("binned = false")
    static class Letter extends VersionedRow {
        boolean binned;
    }

    @Entity(name = "Stamped")
    @DynamicUpdate
    static class Stamped extends Row {
        String changedBy;
    }

    static class Renamer {

        private final EntityManager entityManager;

        Renamer(EntityManager entityManager) {
            this.entityManager = entityManager;
        }

        @Transactional
        public void rename(long noteId, String name) {
            entityManager.find(Note.class, noteId).name = name;
        }
    }
}
