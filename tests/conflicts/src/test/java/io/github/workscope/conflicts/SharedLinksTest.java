package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.conflicts.Labels.Disc;
import io.github.workscope.conflicts.Labels.Playlist;
import io.github.workscope.conflicts.Labels.Rack;
import io.github.workscope.conflicts.Labels.Song;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Both sides make the same edit of a many-to-many, and the user takes theirs for the element. */
class SharedLinksTest extends OnEveryEngine {

    @Test
    void linkThatBothSidesAddedIsNoLongerMyEditOnceITakeTheirs() {
        for (boolean withAnotherEdit : List.of(true, false)) {
            Song song = load(given(new Song()));
            Song mineOnly = load(given(new Song()));
            Playlist list = load(given(new Playlist()));
            screen.run(() -> {
                list.add(song);
                if (withAnotherEdit) {
                    list.add(mineOnly);
                }
            });
            they(theirs -> find(theirs, list).add(find(theirs, song)));

            screen.resolve(song, Resolution.TAKE_THEIRS);
            assertThat(screen.hasChanges()).isEqualTo(withAnotherEdit);
            they(theirs -> find(theirs, list).remove(find(theirs, song)));
            assertThat(screen.merge()).isEmpty();
            screen.save();

            assertThat(stored("select songs_id from playlist_songs where playlists_id = ?", list.id))
                    .isEqualTo(withAnotherEdit ? List.of(mineOnly.id.toString()) : List.of());
        }
    }

    @Test
    void linksThatBothSidesEditedAlikeSurviveOppositeResolutionsOfTheirEnds() {
        for (boolean linkedAtFirst : List.of(true, false)) {
            Song song = given(new Song());
            Playlist list = given(new Playlist());
            Song mineOnly = load(given(new Song()));
            BiConsumer<Playlist, Song> edit = linkedAtFirst ? Playlist::remove : Playlist::add;
            if (linkedAtFirst) {
                they(theirs -> find(theirs, list).add(find(theirs, song)));
            }
            Song mySong = load(song);
            Playlist myList = load(list);
            screen.run(() -> {
                edit.accept(myList, mySong);
                myList.add(mineOnly);
                mySong.name = "mine";
            });
            they(theirs -> {
                edit.accept(find(theirs, list), find(theirs, song));
                find(theirs, song).name = "theirs";
            });
            assertThat(saveConflicts()).extracting(Conflict::entity).contains(mySong, myList);

            screen.resolve(mySong, Resolution.TAKE_THEIRS);
            screen.resolve(myList, Resolution.KEEP_MINE);
            screen.save();

            assertThat(stored("select songs_id from playlist_songs where playlists_id = ?", list.id))
                    .containsExactlyInAnyOrderElementsOf((linkedAtFirst ? List.of(mineOnly) : List.of(mineOnly, song))
                            .stream().map(linked -> linked.id.toString()).toList());
        }
    }

    @Test
    void elementKeepsThePlaceThatBothSidesGaveIt() {
        Disc first = disc("A");
        Disc second = disc("B");
        Disc mineOnly = disc("C");
        Rack stored = given(new Rack());
        they(theirs -> find(theirs, stored).enqueue(0, find(theirs, second)));
        Rack rack = load(stored);
        screen.run(() -> {
            rack.enqueue(0, first);
            rack.enqueue(2, mineOnly);
        });
        they(theirs -> find(theirs, rack).enqueue(0, find(theirs, first)));

        screen.resolve(first, Resolution.TAKE_THEIRS);
        screen.resolve(rack, Resolution.KEEP_MINE);
        screen.save();

        assertThat(storedDiscs("rack_queue", rack)).containsExactly("0 A", "1 B", "2 C");
    }

    @Test
    void keyWithTwoValuesStaysAConflict() {
        Disc shared = disc("A");
        Disc mineOnly = disc("B");
        Rack rack = load(given(new Rack()));
        screen.run(() -> {
            rack.put("top", mineOnly);
            rack.put("bottom", shared);
        });
        they(theirs -> find(theirs, rack).put("top", find(theirs, shared)));

        screen.resolve(shared, Resolution.TAKE_THEIRS);

        assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(rack);
        assertThat(storedDiscs("rack_slot", rack)).containsExactly("top A");
    }

    @Test
    void replacementThatBothSidesMadeIsNoLongerMyEdit() {
        Disc replaced = disc("A");
        Disc shared = disc("B");
        Rack stored = given(new Rack());
        they(theirs -> find(theirs, stored).put("top", find(theirs, replaced)));
        Rack rack = load(stored);
        screen.run(() -> rack.put("top", shared));
        they(theirs -> find(theirs, rack).put("top", find(theirs, shared)));

        screen.resolve(shared, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(rack.slots).containsOnlyKeys("top").containsValue(shared);
        assertThat(storedDiscs("rack_slot", rack)).containsExactly("top B");
    }

    @Test
    void valueThatTheyMovedToAnotherKeyIsNotPushedOut() {
        Disc moved = disc("A");
        Disc shared = disc("B");
        Disc mineOnly = disc("C");
        Rack stored = given(new Rack());
        they(theirs -> find(theirs, stored).put("top", find(theirs, moved)));
        Rack rack = load(stored);
        screen.run(() -> {
            rack.put("left", shared);
            rack.put("right", mineOnly);
        });
        they(theirs -> {
            find(theirs, rack).put("top", find(theirs, shared));
            find(theirs, rack).put("bottom", find(theirs, moved));
        });

        screen.resolve(shared, Resolution.TAKE_THEIRS);

        assertThat(rack.slots).containsValue(moved);
        assertThat(screen.merge()).isEmpty();
        screen.save();
        assertThat(storedDiscs("rack_slot", rack)).containsExactly("bottom A", "right C", "top B");
    }

    @Test
    void valueThatIDeleteAndTheyMovedToAnotherKeyIsAConflict() {
        for (Resolution resolution : Resolution.values()) {
            Disc disc = disc("A");
            Rack stored = given(new Rack());
            they(theirs -> find(theirs, stored).put("top", find(theirs, disc)));
            Rack rack = load(stored);
            screen.run(() -> entityManager.remove(rack.slots.remove("top")));
            theyEdit(rack, theirs -> theirs.slots.put("bottom", theirs.slots.remove("top")));

            assertThat(screen.merge()).extracting(Conflict::entity).containsExactly(disc);
            screen.resolve(disc, resolution);
            screen.save();

            assertThat(storedDiscs("rack_slot", rack))
                    .isEqualTo(resolution == Resolution.KEEP_MINE ? List.of() : List.of("bottom A"));
        }
    }

    @Test
    void soIsOneInsideAnEmbeddable() {
        for (Resolution resolution : Resolution.values()) {
            Jukebox stored = new Jukebox();
            stored.buttons.put("top", new Button("play", given(new Disc())));
            Jukebox jukebox = load(given(stored));
            Disc disc = jukebox.buttons.get("top").disc();
            screen.run(() -> entityManager.remove(jukebox.buttons.remove("top").disc()));
            theyEdit(jukebox, theirs -> theirs.buttons.put("bottom", theirs.buttons.remove("top")));

            assertThat(screen.merge()).extracting(Conflict::entity).containsExactly(disc);
            screen.resolve(disc, resolution);
            screen.save();

            assertThat(stored("select place from jukebox_buttons where disc_id = ?", disc.id))
                    .isEqualTo(resolution == Resolution.KEEP_MINE ? List.of() : List.of("bottom"));
        }
    }

    private Disc disc(String name) {
        return load(given(Row.named(name, new Disc())));
    }

    private List<String> storedDiscs(String table, Rack rack) {
        return stored(
                "select place, name from " + table + " t join disc d on d.id = t.disc where rack = ? order by place",
                rack.id);
    }

    @Entity(name = "Jukebox")
    static class Jukebox extends VersionedRow {
        @ElementCollection
        @MapKeyColumn(name = "place")
        Map<String, Button> buttons = new HashMap<>();

        @ElementCollection
        @OrderColumn(name = "place")
        List<Button> queue = new ArrayList<>();
    }

    @Embeddable
    record Button(String caption, @ManyToOne Disc disc) {}
}
