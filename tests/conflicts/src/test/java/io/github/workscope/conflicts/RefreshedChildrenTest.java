package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.conflicts.AdoptedOrphansTest.Carton;
import io.github.workscope.conflicts.Children.Topic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** They move a child, I see that by refreshing the child alone, and I make my lists agree with it. */
class RefreshedChildrenTest extends OnEveryEngine {

    enum NewList {
        LOADED_BEFORE_THEIR_MOVE,
        LOADED_AFTER_IT,
        NEVER_LOADED
    }

    @ParameterizedTest
    @EnumSource
    void childIsKeptWherePersistCascades(NewList list) {
        Topic old = load(given(new Topic().moveTo(new Topic()).parent));
        Topic next = load(given(new Topic()));
        Topic child = old.children.get(0);
        if (list == NewList.LOADED_BEFORE_THEIR_MOVE) {
            assertThat(next.children).isEmpty();
        }
        they(theirs -> find(theirs, child).parent = find(theirs, next));

        screen.run(() -> {
            entityManager.refresh(child);
            old.children.remove(child);
            if (list != NewList.NEVER_LOADED && !next.children.contains(child)) {
                next.children.add(child);
            }
        });
        screen.save();

        assertThat(stored(child, "parent_id")).containsExactly(next.id.toString());
    }

    @Test
    void childThatHasNotMovedIsStillAnOrphanAndSoIsOneThatLeavesItsNewParentToo() {
        Topic stored = new Topic();
        new Topic().moveTo(stored);
        new Topic().moveTo(stored);
        Topic old = load(given(stored));
        Topic next = load(given(new Topic()));
        Topic stayed = old.children.get(0);
        Topic moved = old.children.get(1);
        they(theirs -> find(theirs, moved).parent = find(theirs, next));

        screen.run(() -> {
            old.children.forEach(entityManager::refresh);
            old.children.clear();
            next.children.remove(moved);
        });
        screen.save();

        assertThat(stored(stayed, "id")).isEmpty();
        assertThat(stored(moved, "id")).isEmpty();
    }

    @Test
    void childIsKeptIfItsListLetGoFirst() {
        Topic old = load(given(new Topic().moveTo(new Topic()).parent));
        Topic child = old.children.get(0);
        Topic next = theyMove(child);

        screen.run(() -> {
            old.children.remove(child);
            entityManager.refresh(child);
        });
        screen.save();

        assertThat(stored(child, "parent_id")).containsExactly(next.id.toString());
    }

    @Test
    void soIsOneWhoseListWasLoadedBetweenTwoMoves() {
        Topic child =
                load(given(new Topic().moveTo(new Topic()).parent)).children.get(0);
        Topic middle = load(theyMove(child));
        assertThat(middle.children).containsExactly(child);
        Topic last = theyMove(child);

        screen.run(() -> {
            entityManager.refresh(child);
            middle.children.remove(child);
        });
        screen.save();

        assertThat(stored(child, "parent_id")).containsExactly(last.id.toString());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void soIsOneWhoseOldParentIsDeleted(boolean asAnOrphan) {
        Topic root = load(given(new Topic().moveTo(new Topic().moveTo(new Topic())).parent.parent));
        Topic old = root.children.get(0);
        Topic child = old.children.get(0);
        Topic next = theyMove(child);

        screen.run(() -> {
            entityManager.refresh(child);
            old.moveTo(null);
            if (!asAnOrphan) {
                entityManager.remove(old);
            }
        });

        assertThat(screen.changes())
                .filteredOn(change -> change.kind() == Change.Kind.REMOVED)
                .extracting(Change::entity)
                .containsExactly(old);
        screen.save();
        assertThat(stored(old, "id")).isEmpty();
        assertThat(stored(child, "parent_id")).containsExactly(next.id.toString());
    }

    @Test
    void childOfADeletedOldParentCanMoveOn() {
        Topic old = load(given(new Topic().moveTo(new Topic()).parent));
        Topic third = load(given(new Topic()));
        Topic child = old.children.get(0);
        theyMove(child);

        screen.run(() -> {
            entityManager.refresh(child);
            entityManager.remove(old);
            child.moveTo(third);
        });
        screen.save();

        assertThat(stored(child, "parent_id")).containsExactly(third.id.toString());
    }

    @Test
    void childThatHasLeftOnlyOneOfAParentsListsGoesWithIt() {
        Carton stored = new Carton().moveTo(given(new Carton()));
        stored.batch = stored.around;
        Carton child = load(given(stored));
        Carton old = child.around;
        Carton next = load(given(new Carton()));
        assertThat(old.cartons).containsExactlyElementsOf(old.members).hasSize(1);
        screen.save(() -> child.batch = next);

        screen.save(() -> entityManager.remove(old));

        assertThat(stored(child, "id")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void moveIsRememberedWhenAnotherLinkOfTheChildIsEmptied(boolean inOneSave) {
        Carton stored = new Carton().moveTo(given(new Carton()));
        stored.batch = given(new Carton());
        Carton child = load(given(stored));
        Carton old = child.around;
        Carton next = load(given(new Carton()));
        assertThat(old.cartons).containsExactly(child);
        screen.run(() -> child.around = next);
        if (!inOneSave) {
            screen.save();
        }
        screen.save(() -> child.batch = null);

        screen.save(() -> entityManager.remove(old));

        assertThat(stored(child, "around_id")).containsExactly(next.id.toString());
    }

    @Test
    void childThatTheyGaveNoParentIsKept() {
        Topic old = load(given(new Topic().moveTo(new Topic()).parent));
        Topic child = old.children.get(0);
        they(theirs -> find(theirs, child).parent = null);

        screen.save(() -> {
            entityManager.refresh(child);
            old.children.remove(child);
        });

        assertThat(stored(child, "parent_id")).containsExactly("null");
    }

    @Test
    void lettingGoOfItInAnOrderedListIsAConflict() {
        Relay stored = new Relay();
        Leg leg = new Leg();
        leg.relay = stored;
        stored.legs.add(leg);
        Relay old = load(given(stored));
        Relay next = given(new Relay());
        Leg child = old.legs.get(0);
        they(theirs -> {
            Leg moved = find(theirs, child);
            moved.relay.legs.remove(moved);
            moved.relay = find(theirs, next);
            moved.relay.legs.add(moved);
        });

        screen.run(() -> {
            entityManager.refresh(child);
            old.legs.remove(child);
        });

        assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(old);
        assertThat(stored(child, "relay_id")).containsExactly(next.id.toString());
    }

    @Test
    void childCanBePersistedAgainAndMovedAfterItsParentIsRemoved() {
        Topic old = load(given(new Topic().moveTo(new Topic()).parent));
        Topic next = load(given(new Topic()));
        Topic child = old.children.get(0);

        screen.save(() -> {
            entityManager.remove(old);
            child.parent = next;
            entityManager.persist(child);
        });

        assertThat(stored(child, "parent_id")).containsExactly(next.id.toString());
    }

    @Test
    void childThatIMovedAndThenGaveNoParentIsAnOrphan() {
        Topic old = load(given(new Topic().moveTo(new Topic()).parent));
        Topic next = load(given(new Topic()));
        Topic child = old.children.get(0);
        screen.save(() -> child.parent = next);
        screen.save(() -> child.parent = null);
        screen.run(() -> entityManager.refresh(child));

        screen.save(() -> old.children.remove(child));

        assertThat(stored(child, "id")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void childIsKeptWherePersistDoesNotCascade(NewList list) {
        Carton child = load(given(new Carton().moveTo(given(new Carton()))));
        Carton old = child.around;
        Carton next = load(given(new Carton()));
        assertThat(old.cartons).containsExactly(child);
        if (list == NewList.LOADED_BEFORE_THEIR_MOVE) {
            assertThat(next.cartons).isEmpty();
        }
        they(theirs -> find(theirs, child).around = find(theirs, next));

        screen.run(() -> {
            entityManager.refresh(child);
            old.cartons.remove(child);
            if (list != NewList.NEVER_LOADED && !next.cartons.contains(child)) {
                next.cartons.add(child);
            }
        });
        screen.save();

        assertThat(stored(child, "around_id")).containsExactly(next.id.toString());
    }

    private Topic theyMove(Topic child) {
        Topic next = given(new Topic());
        they(theirs -> find(theirs, child).parent = find(theirs, next));
        return next;
    }

    @Entity(name = "Relay")
    static class Relay extends Row {
        @OneToMany(mappedBy = "relay", cascade = CascadeType.ALL)
        @OrderColumn(name = "place")
        List<Leg> legs = new ArrayList<>();
    }

    @Entity(name = "Leg")
    static class Leg extends Row {
        @ManyToOne
        Relay relay;
    }
}
