package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.workscope.conflicts.Children.Topic;
import io.github.workscope.conflicts.LateLoadsTest.Boat;
import io.github.workscope.conflicts.LateLoadsTest.Flag;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.util.SerializationUtils;

/** A child's own side of a link is written before the parents' sides are changed. */
class WrittenChildrenTest extends OnEveryEngine {

    @Test
    void childThatIsSavedBeforeItIsAddedIsInItsListOnce() {
        Consumer<EntityManager> work = source -> {
            Topic parent = find(source, given(new Topic()));
            List<Topic> children = List.of(new Topic(), new Topic(), new Topic());
            children.forEach(child -> child.parent = parent);
            children.subList(0, 2).forEach(source::persist);
            source.flush();

            parent.children.add(children.get(0));
            source.flush();
            parent.children.addAll(children.subList(1, 3));

            assertThat(parent.children).containsExactlyInAnyOrderElementsOf(children);
        };

        they(work);
        screen.save(() -> work.accept(entityManager));
    }

    @Test
    void soIsOneThatAnEarlierSaveStored() {
        Topic parent = load(given(new Topic()));
        List<Topic> children = List.of(new Topic(), new Topic());
        children.forEach(child -> child.parent = parent);
        screen.save(() -> children.forEach(entityManager::persist));

        for (Topic child : children) {
            parent.children.add(child);
            screen.savepoint();
        }

        assertThat(parent.children).containsExactlyInAnyOrderElementsOf(children);
        assertThat(screen.hasChanges()).isFalse();
    }

    @Test
    void soIsOneWhoseAdditionIsRepeatedAfterAFailedSave() {
        for (List<Topic> others : List.of(List.<Topic>of(), List.of(new Topic()))) {
            Topic child = new Topic().moveTo(new Topic());
            Topic parent = load(given(child.parent));
            Topic own = load(child);
            assertThatIllegalStateException()
                    .isThrownBy(() -> screen.save(() -> {
                        parent.children.add(own);
                        parent.children.addAll(others);
                        throw new IllegalStateException();
                    }));

            screen.save(() -> {
                parent.children.add(own);
                parent.children.addAll(others);
            });

            assertThat(parent.children).containsOnlyOnce(own).containsAll(others);
        }
    }

    @Test
    void movingChildrenToTheirOwnListKeepsThemWhetherOrNotItHasBeenRead() {
        try (Warnings warnings = new Warnings()) {
            warnings.listen();
            for (boolean read : List.of(true, false, false)) {
                Crew stored = given(new Crew());
                List<Crew> members = Stream.generate(Crew::new)
                        .limit(2)
                        .map(member -> load(given(member.of(stored))))
                        .toList();
                Crew crew = load(stored);

                screen.save(() -> {
                    members.get(0).name = "written";
                    entityManager.flush();
                    if (read) {
                        assertThat(crew.members).hasSize(2);
                    }
                    members.forEach(crew.members::add);
                    members.forEach(crew.members::remove);
                });

                assertThat(stored("select id from crew where crew_id = ?", crew.id))
                        .hasSize(2);
                assertThat(crew.members).containsExactlyInAnyOrderElementsOf(members);
            }
            assertThat(warnings.messages())
                    .filteredOn(message -> message.contains("which had it already"))
                    .singleElement()
                    .asString()
                    .contains("Crew.members", "remove it from its old list first");
        }
    }

    @Test
    void childThatTheSaveHasInsertedIsCancelledByTheSameSteps() {
        for (boolean plain : List.of(true, false)) {
            Topic parent = given(new Topic());
            Consumer<EntityManager> work = source -> {
                Topic child = new Topic();
                child.parent = find(source, parent);
                source.persist(child);
                source.flush();
                child.parent.children.add(child);
                child.parent.children.remove(child);
            };

            if (plain) {
                they(work);
            } else {
                screen.save(() -> work.accept(entityManager));
            }

            assertThat(stored("select id from topic where parent_id = ?", parent.id))
                    .isEmpty();
        }
    }

    @Test
    void soIsAStoredOneThatIsAlsoDeletedOrGivenNoParent() {
        List<BiConsumer<Topic, EntityManager>> removals =
                List.of((child, source) -> child.moveTo(null), (child, source) -> {
                    child.parent.children.remove(child);
                    source.remove(child);
                });
        for (BiConsumer<Topic, EntityManager> removal : removals) {
            for (boolean plain : List.of(true, false)) {
                Topic stored = new Topic().moveTo(new Topic());
                given(stored.parent);
                Consumer<EntityManager> work = source -> {
                    Topic child = find(source, stored);
                    child.parent.children.add(child);
                    removal.accept(child, source);
                };

                if (plain) {
                    they(work);
                } else {
                    screen.run(() -> work.accept(entityManager));
                    screen.save();
                }

                assertThat(stored(stored, "id")).isEmpty();
            }
        }
    }

    @Test
    void childThatWasKeptIsAnOrdinaryOneAfterASave() {
        Topic stored = new Topic().moveTo(new Topic());
        Topic parent = load(given(stored.parent));
        Topic child = load(stored);
        screen.save(() -> {
            parent.children.add(child);
            parent.children.remove(child);
        });

        screen.save(() -> child.parent = null);

        assertThat(stored(child, "parent_id")).containsExactly("null");
    }

    @Test
    void childThatWasAddedAgainCanBeRemovedAfterAReadOrASave() {
        for (boolean read : List.of(true, false)) {
            Topic stored = new Topic().moveTo(new Topic());
            given(stored.parent);
            Topic child = load(stored);
            screen.run(() -> child.parent.children.add(child));
            if (read) {
                assertThat(child.parent.children).containsExactly(child);
            } else {
                screen.save();
            }

            screen.save(() -> child.parent.children.remove(child));

            assertThat(stored(child, "id")).isEmpty();
        }
    }

    @Test
    void listThatHasBeenReadTakesAnyAddition() {
        Topic stored = new Topic().moveTo(new Topic());
        Topic parent = load(given(stored.parent));
        Topic added = new Topic();

        screen.save(() -> {
            find(entityManager, stored).name = "written";
            entityManager.flush();
            added.moveTo(parent);
            parent.children.add(parent.children.get(0));
            parent.children.remove(0);
        });

        assertThat(parent.children).containsExactly(added, load(stored));
        assertThat(stored(stored, "parent_id")).containsExactly(parent.id.toString());
    }

    @Test
    void entityCanBeSerializedStraightAfterAnAddition() {
        Train train = given(new Train());

        Train copy = screen.call(() -> {
            Train loaded = entityManager.find(Train.class, train.id);
            loaded.sections.add(new Train());
            return SerializationUtils.clone(loaded);
        });

        assertThat(copy.sections).hasSize(1);
    }

    @Test
    void moveCanBeCompletedAfterAFlushOrASave() {
        for (boolean inOneSave : List.of(true, false)) {
            Topic stored = new Topic().moveTo(new Topic());
            Topic old = load(given(stored.parent));
            Topic next = load(given(new Topic()));
            Topic child = old.children.get(0);
            Runnable rest = () -> {
                next.children.add(child);
                old.children.remove(child);
            };

            screen.save(() -> {
                child.parent = next;
                entityManager.flush();
                if (inOneSave) {
                    rest.run();
                }
            });
            if (!inOneSave) {
                screen.save(rest);
            }

            assertThat(stored(child, "parent_id")).containsExactly(next.id.toString());
            assertThat(next.children).containsExactly(child);
        }
    }

    @Test
    void soCanThatOfAOneToOne() {
        Boat stored = new Boat();
        stored.flag = new Flag();
        stored.flag.boat = stored;
        Boat old = load(given(stored));
        Boat next = load(given(new Boat()));
        Flag flag = old.flag;
        screen.save(() -> {
            flag.boat = next;
            next.flag = flag;
        });

        screen.save(() -> old.flag = null);

        assertThat(stored(flag, "boat_id")).containsExactly(next.id.toString());
    }

    /** Only one test uses it, since a warning is logged once for each list. */
    @Entity(name = "Crew")
    static class Crew extends Row {
        @ManyToOne
        Crew crew;

        @OneToMany(mappedBy = "crew", orphanRemoval = true, cascade = CascadeType.ALL)
        List<Crew> members = new ArrayList<>();

        Crew of(Crew whole) {
            crew = whole;
            return this;
        }
    }

    @Entity(name = "Train")
    static class Train implements Serializable {
        private static final long serialVersionUID = 1;

        @Id
        @GeneratedValue
        Long id;

        @ManyToOne
        Train whole;

        @OneToMany(mappedBy = "whole")
        List<Train> sections = new ArrayList<>();
    }
}
