package io.github.workscope.conflicts;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.springframework.data.jpa.repository.JpaRepository;

/** Entities with many-to-many links. */
final class Labels {

    private Labels() {}

    @Entity(name = "Label")
    static class Label extends VersionedRow {}

    @Entity(name = "Post")
    static class Post extends Row {
        @ManyToMany
        Set<Label> labels = new HashSet<>();

        @ManyToMany
        Set<IdentityLabel> identityLabels = new HashSet<>();

        @ManyToMany
        Set<TagEqualById> tags = new HashSet<>();
    }

    interface Posts extends JpaRepository<Post, Long> {}

    @Entity(name = "VersionedPost")
    static class VersionedPost extends VersionedRow {
        @ManyToMany
        Set<Label> labels = new HashSet<>();
    }

    @Entity(name = "IdentityLabel")
    static class IdentityLabel extends IdentityRow {}

    @Entity(name = "TagEqualById")
    static class TagEqualById extends IdentityRow {
        @Override
        public boolean equals(Object other) {
            return other instanceof TagEqualById tag && Objects.equals(id, tag.id);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(id);
        }
    }
}
