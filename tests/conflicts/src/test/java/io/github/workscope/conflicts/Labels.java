package io.github.workscope.conflicts;

import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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

    @Entity(name = "Rack")
    static class Rack extends VersionedRow {
        @ManyToMany
        @JoinTable(
                name = "rack_slot",
                joinColumns = @JoinColumn(name = "rack"),
                inverseJoinColumns = @JoinColumn(name = "disc"))
        @MapKeyColumn(name = "place")
        Map<String, Disc> slots = new HashMap<>();

        @ManyToMany
        @JoinTable(
                name = "rack_queue",
                joinColumns = @JoinColumn(name = "rack"),
                inverseJoinColumns = @JoinColumn(name = "disc"))
        @OrderColumn(name = "place")
        List<Disc> queue = new ArrayList<>();

        void put(String place, Disc disc) {
            Disc replaced = slots.put(place, disc);
            if (replaced != null) {
                replaced.slottedIn.remove(this);
            }
            disc.slottedIn.add(this);
        }

        void enqueue(int place, Disc disc) {
            queue.add(place, disc);
            disc.queuedIn.add(this);
        }
    }

    @Entity(name = "Disc")
    static class Disc extends VersionedRow {
        @ManyToMany(mappedBy = "slots")
        Set<Rack> slottedIn = new HashSet<>();

        @ManyToMany(mappedBy = "queue")
        Set<Rack> queuedIn = new HashSet<>();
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
