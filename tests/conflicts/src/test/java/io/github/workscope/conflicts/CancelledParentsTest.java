package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Change;
import io.github.workscope.conflicts.Children.Topic;
import io.github.workscope.conflicts.LateLoadsTest.Boat;
import io.github.workscope.conflicts.LateLoadsTest.Dock;
import io.github.workscope.conflicts.LateLoadsTest.Flag;
import io.github.workscope.conflicts.LateLoadsTest.Sail;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A stored child is moved under a new parent, which is then cancelled. */
class CancelledParentsTest extends OnEveryEngine {

    @Test
    void newParentThatLeavesItsOwnTakesAStoredChildAlong() {
        Topic root = load(given(new Topic()));
        Topic child = load(given(new Topic()));
        Topic added = new Topic();
        screen.run(() -> entityManager.persist(added));
        screen.run(() -> child.moveTo(added.moveTo(root)));
        screen.run(() -> added.moveTo(null));

        assertThat(screen.changes()).extracting(Change::entity).contains(child).doesNotContain(added);
        screen.save();

        assertThat(stored(child, "id")).isEmpty();
    }

    @Test
    void savesWorkCanStillRescueAStoredChildFromACancelledParent() {
        for (boolean withParent : List.of(false, true)) {
            Topic root = load(given(new Topic()));
            Topic child = load(given(new Topic()));
            Topic added = new Topic();
            screen.run(() -> entityManager.persist(added.moveTo(root)));
            screen.run(() -> child.moveTo(added).parent.moveTo(null));

            screen.save(() -> {
                entityManager.persist(new Topic());
                (withParent ? added : child).moveTo(root);
            });

            assertThat(stored(child, "parent_id")).containsExactly((withParent ? added : root).id.toString());
        }
    }

    @Test
    void childGoesAlthoughTheSavesWorkMovesItToAnotherCancelledParent() {
        Topic root = load(given(new Topic()));
        Topic child = load(given(new Topic()));
        Topic upper = new Topic();
        Topic lower = new Topic().moveTo(upper);
        screen.run(() -> entityManager.persist(upper.moveTo(root)));
        screen.run(() -> child.moveTo(upper).parent.moveTo(null));

        screen.save(() -> {
            entityManager.persist(new Topic());
            child.moveTo(lower);
        });

        assertThat(stored(child, "id")).isEmpty();
    }

    @Test
    void childOfAOneToOneGoesButAChildWithNoTieToThatParentStays() {
        Dock dock = load(given(new Dock()));
        Flag flag = load(given(new Flag()));
        Sail sail = load(given(new Sail()));
        Boat added = new Boat();
        screen.run(() -> {
            dock.with(added);
            entityManager.persist(added);
        });
        screen.run(() -> {
            added.flag = flag;
            flag.boat = added;
            added.sails.add(sail);
        });
        screen.run(() -> dock.boats.remove(added));

        screen.save();

        assertThat(stored(flag, "id")).isEmpty();
        assertThat(stored(sail, "boat_id")).containsExactly("null");
    }

    @Test
    void newRowCanTakeTheChildsUniqueKey() {
        Bough root = load(given(new Bough()));
        Bough child = load(given(new Bough().coded(unique)));
        Bough added = new Bough();
        screen.run(() -> entityManager.persist(root.add(added)));
        screen.run(() -> {
            added.add(child);
            root.boughs.remove(added);
            entityManager.persist(root.add(new Bough().coded(unique)));
        });

        screen.save();

        assertThat(stored(child, "id")).isEmpty();
        assertThat(stored("select parent_id from bough where code = ?", unique)).containsExactly(root.id.toString());
    }

    @Entity(name = "Bough")
    static class Bough extends Row {
        @Column(unique = true)
        String code;

        @ManyToOne
        Bough parent;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Bough> boughs = new ArrayList<>();

        Bough coded(String next) {
            code = next;
            return this;
        }

        Bough add(Bough bough) {
            bough.parent = this;
            boughs.add(bough);
            return bough;
        }
    }
}
