package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.conflicts.Children.Album;
import io.github.workscope.conflicts.Children.Photo;
import io.github.workscope.conflicts.Children.Topic;
import io.github.workscope.conflicts.LateLoadsTest.Boat;
import io.github.workscope.conflicts.LateLoadsTest.Flag;
import io.github.workscope.conflicts.RefreshedChildrenTest.Leg;
import io.github.workscope.conflicts.RefreshedChildrenTest.Relay;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** I have seen that they moved a child away from its parent, and they move it back. */
class ReturnedChildrenTest extends OnEveryEngine {

    @ParameterizedTest
    @CsvSource({"KEEP_MINE, false", "KEEP_MINE, true", "TAKE_THEIRS, false", "TAKE_THEIRS, true"})
    void deletingTheOldParentIsAConflictIfTheyMoveTheChildBack(Resolution resolution, boolean merges) {
        Topic old = load(given(new Topic().moveTo(new Topic()).parent));
        Topic child = old.children.get(0);
        theyMove(child);
        screen.run(() -> {
            entityManager.refresh(child);
            entityManager.remove(old);
        });
        they(theirs -> find(theirs, child).parent = find(theirs, old));

        if (merges) {
            assertThat(screen.merge()).extracting(Conflict::entity).containsExactly(old);
        }
        assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(old);
        screen.resolve(old, resolution);
        screen.save();

        assertThat(stored(child, "parent_id"))
                .isEqualTo(resolution == Resolution.KEEP_MINE ? List.of() : List.of(old.id.toString()));
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "true, true"})
    void sameGoesForAParentThatOnlyCascadesItsSoftDeletion(boolean movedBack, boolean letsGo) {
        Photo stored = new Photo();
        stored.album = new Album();
        stored.album.photos.add(stored);
        Album old = load(given(stored.album));
        Album next = given(new Album());
        Photo photo = old.photos.get(0);
        they(theirs -> find(theirs, photo).album = find(theirs, next));
        screen.run(() -> {
            entityManager.refresh(photo);
            if (letsGo) {
                old.photos.remove(photo);
            }
            entityManager.remove(old);
        });

        if (movedBack) {
            they(theirs -> find(theirs, photo).album = find(theirs, old));
            assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(old);
            screen.resolve(old, Resolution.KEEP_MINE);
            screen.save();
            they(theirs -> assertThat(find(theirs, old)).isNull());
            assertThat(stored("select id from photo where deleted and id = ?", photo.id))
                    .hasSize(1);
        } else {
            screen.save();
            they(theirs -> assertThat(find(theirs, next).photos).hasSize(1));
        }
    }

    @ParameterizedTest
    @EnumSource
    void deletionStaysAConflictOnceTheChildIsSeenToBeBack(Resolution resolution) {
        for (Consumer<Topic> read : reads()) {
            for (boolean asAnOrphan : List.of(true, false)) {
                Topic root = load(given(new Topic().moveTo(new Topic().moveTo(new Topic())).parent.parent));
                Topic old = root.children.get(0);
                Topic child = old.children.get(0);
                theyMove(child);
                screen.run(() -> {
                    entityManager.refresh(child);
                    old.moveTo(null);
                    if (!asAnOrphan) {
                        entityManager.remove(old);
                    }
                });
                they(theirs -> find(theirs, child).parent = find(theirs, old));

                read.accept(child);

                assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(old);
                screen.resolve(old, resolution);
                screen.save();
                assertThat(stored(child, "parent_id"))
                        .isEqualTo(resolution == Resolution.KEEP_MINE ? List.of() : List.of(old.id.toString()));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void childThatComesBackAfterItsListLetGoSharesTheFateOfItsParent(Resolution resolution) {
        Topic old = load(given(new Topic().moveTo(new Topic()).parent));
        Topic child = old.children.get(0);
        theyMove(child);
        screen.run(() -> {
            entityManager.refresh(child);
            old.children.remove(child);
            entityManager.remove(old);
        });
        they(theirs -> find(theirs, child).parent = find(theirs, old));

        assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(old);
        screen.resolve(old, resolution);
        screen.save();

        assertThat(stored(child, "parent_id"))
                .isEqualTo(resolution == Resolution.KEEP_MINE ? List.of() : List.of(old.id.toString()));
    }

    @Test
    void childThatIsSeenToBeBackIsInItsListAgain() {
        for (Consumer<Topic> read : reads()) {
            Topic old = load(given(new Topic().moveTo(new Topic()).parent));
            Topic child = old.children.get(0);
            theyMove(child);
            screen.run(() -> {
                entityManager.refresh(child);
                old.children.remove(child);
            });
            they(theirs -> find(theirs, child).parent = find(theirs, old));

            read.accept(child);

            assertThat(old.children).containsExactly(child);
            assertThat(screen.changes()).isEmpty();
            screen.save();
            assertThat(stored(child, "parent_id")).containsExactly(old.id.toString());

            screen.run(() -> old.children.remove(child));
            read.accept(child);
            screen.save();
            assertThat(stored(child, "id")).isEmpty();
        }
    }

    @Test
    void childThatCameBackCanLeaveBeforeItsParentIsDeleted() {
        for (boolean byMe : List.of(true, false)) {
            Topic old = load(given(new Topic().moveTo(new Topic()).parent));
            Topic third = load(given(new Topic()));
            Topic child = old.children.get(0);
            screen.save(() -> child.parent = third);
            if (byMe) {
                screen.save(() -> child.parent = old);
            } else {
                they(theirs -> find(theirs, child).parent = find(theirs, old));
                screen.refresh();
            }

            screen.save(() -> {
                child.moveTo(third);
                entityManager.remove(old);
            });

            assertThat(stored(child, "parent_id")).containsExactly(third.id.toString());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void childThatIMoveOnOutlivesAKeptDeletionLikeAnyOtherAdditionOfTheirs(boolean wasThereBefore) {
        for (Consumer<Topic> read : reads()) {
            for (boolean asAnOrphan : List.of(true, false)) {
                Topic stored = new Topic().moveTo(new Topic());
                Topic storedChild = new Topic().moveTo(wasThereBefore ? stored : stored.parent);
                given(stored.parent);
                Topic old = load(stored);
                Topic child = load(storedChild);
                Topic third = load(given(new Topic()));
                assertThat(old.children).hasSize(wasThereBefore ? 1 : 0);
                theyMove(child);
                screen.run(() -> {
                    entityManager.refresh(child);
                    old.moveTo(null);
                    if (!asAnOrphan) {
                        entityManager.remove(old);
                    }
                });
                they(theirs -> find(theirs, child).parent = find(theirs, old));
                read.accept(child);
                screen.run(() -> child.moveTo(third));

                assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(old);
                screen.resolve(old, Resolution.KEEP_MINE);
                screen.save();

                assertThat(stored(old, "id")).isEmpty();
                assertThat(stored(child, "parent_id")).containsExactly(third.id.toString());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void orderedListThatLetGoOfTheChildIsInConflict(Resolution resolution) {
        Relay stored = new Relay();
        for (String name : List.of("first", "second")) {
            Leg leg = Row.named(name, new Leg());
            leg.relay = stored;
            stored.legs.add(leg);
        }
        Relay old = load(given(stored));
        Relay next = given(new Relay());
        Leg child = old.legs.get(0);
        they(theirs -> find(theirs, child).relay = find(theirs, next));
        screen.run(() -> {
            entityManager.refresh(child);
            old.legs.remove(child);
        });
        they(theirs -> find(theirs, child).relay = find(theirs, old));

        assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(old);
        screen.resolve(old, resolution);
        screen.save();

        assertThat(stored("select name, place from leg where relay_id = ? order by place", old.id))
                .containsExactly("first 0", "second 1");
    }

    @Test
    void soIsAParentThatHasGivenTheChildsPlaceAway() {
        Boat stored = new Boat();
        stored.flag = new Flag();
        stored.flag.boat = stored;
        Boat old = load(given(stored));
        Boat next = given(new Boat());
        Flag child = old.flag;
        they(theirs -> find(theirs, child).boat = find(theirs, next));
        screen.run(() -> {
            entityManager.refresh(child);
            old.flag = new Flag();
            old.flag.boat = old;
        });
        they(theirs -> find(theirs, child).boat = find(theirs, old));

        screen.refresh();

        assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(old);
        screen.resolve(old, Resolution.TAKE_THEIRS);
        screen.save();
        assertThat(stored("select id from flag where boat_id = ?", old.id)).containsExactly(child.id.toString());
    }

    private List<Consumer<Topic>> reads() {
        return List.of(
                child -> screen.refresh(),
                child -> screen.merge(),
                child -> screen.run(() -> entityManager.refresh(child)));
    }

    private void theyMove(Topic child) {
        Topic next = given(new Topic());
        they(theirs -> find(theirs, child).parent = find(theirs, next));
    }
}
