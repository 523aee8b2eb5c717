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

    @Entity(name = "Playlist")
    static class Playlist extends VersionedRow {
        @ManyToMany
        Set<Song> songs = new HashSet<>();

        void add(Song song) {
            songs.add(song);
            song.playlists.add(this);
        }

        void remove(Song song) {
            songs.remove(song);
            song.playlists.remove(this);
        }
    }

    @Entity(name = "Song")
    static class Song extends VersionedRow {
        @ManyToMany(mappedBy = "songs")
        Set<Playlist> playlists = new HashSet<>();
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
