package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.conflicts.Children.Topic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** They move a child that I delete or move, and I load its new parent only afterwards. So two parents have loaded it. */
class LateLoadsTest extends OnEveryEngine {

    @Test
    void loadingTheNewParentOfAOneToOneKeepsMyDeletion() {
        Boat stored = new Boat();
        stored.flag = new Flag();
        stored.flag.boat = stored;
        Boat boat = load(given(stored));
        Boat other = given(new Boat());
        Flag flag = boat.flag;
        screen.run(() -> boat.flag = null);
        they(theirs -> find(theirs, flag).boat = find(theirs, other));

        assertThat(load(other).flag).isSameAs(flag);

        assertThat(saveConflicts()).extracting(Conflict::entity).contains(flag);
        screen.resolve(flag, Resolution.KEEP_MINE);
        screen.save();
        assertThat(stored(flag, "id")).isEmpty();
    }

    @Test
    void oldParentOfAOneToOneDoesNotUndoMyDeletionFromTheNewOne() {
        for (Runnable catchUp : List.<Runnable>of(() -> {}, screen::refresh, screen::merge)) {
            Boat stored = new Boat();
            stored.flag = new Flag();
            stored.flag.boat = stored;
            Flag flag = load(given(stored)).flag;
            Boat other = given(new Boat());
            they(theirs -> find(theirs, flag).boat = find(theirs, other));
            Boat next = load(other);
            screen.run(() -> next.flag = null);

            catchUp.run();

            assertThat(saveConflicts()).extracting(Conflict::entity).contains(flag);
            screen.resolve(flag, Resolution.KEEP_MINE);
            screen.save();
            assertThat(stored(flag, "id")).isEmpty();
        }
    }

    @Test
    void myOwnMoveOfAOneToOneIsNoOrphanOnceItIsWritten() {
        Boat stored = new Boat();
        stored.flag = new Flag();
        stored.flag.boat = stored;
        Boat boat = load(given(stored));
        Boat other = load(given(new Boat()));
        Flag flag = boat.flag;

        screen.save(() -> {
            other.flag = flag;
            flag.boat = other;
            entityManager.flush();
            boat.flag = null;
        });

        assertThat(stored(flag, "boat_id")).containsExactly(other.id.toString());
    }

    @Test
    void childThatBothMovedToASetIsNoOrphan() {
        Boat stored = new Boat();
        Oar storedOar = stored.add(new Oar());
        Boat boat = load(given(stored));
        Boat storedOther = given(new Boat());
        Oar oar = screen.call(() -> boat.oars.iterator().next());
        they(theirs -> find(theirs, storedOar).boat = find(theirs, storedOther));
        Boat other = load(storedOther);
        screen.run(() -> {
            boat.oars.remove(oar);
            other.add(oar).name = "mine";
        });

        saveConflicts().forEach(conflict -> screen.resolve(conflict.entity(), Resolution.KEEP_MINE));
        screen.save();

        assertThat(stored(oar, "name, boat_id")).containsExactly("mine " + other.id);
    }

    @Test
    void keptDeletionOutlastsThatOfTheirNewParent() {
        for (boolean removed : List.of(false, true)) {
            Topic stored = new Topic().moveTo(new Topic());
            Topic storedOther = new Topic().moveTo(new Topic());
            given(storedOther.parent);
            Topic root = load(given(stored.parent));
            Topic child = load(stored);
            screen.run(() -> {
                root.children.remove(child);
                if (removed) {
                    entityManager.remove(child);
                }
            });
            they(theirs -> find(theirs, child).parent = find(theirs, storedOther));
            Topic other = load(storedOther);
            screen.run(() -> assertThat(other.moveTo(null).children).containsExactly(child));

            screen.resolve(child, Resolution.KEEP_MINE);
            screen.run(() -> other.moveTo(root));
            screen.save();

            assertThat(stored(child, "id")).isEmpty();
            assertThat(stored(other, "id")).hasSize(1);
        }
    }

    @Test
    void keptChildLeavesADeletedParentThatNoLongerHasIt() {
        Boat stored = new Boat();
        stored.sails.add(new Sail());
        Dock dock = load(given(new Dock().with(stored)));
        Boat other = given(new Boat());
        Boat boat = load(stored);
        Sail sail = screen.call(() -> boat.sails.iterator().next());
        screen.run(() -> dock.boats.remove(boat));
        application.database().observer().update("update sail set boat_id = ? where id = ?", other.id, sail.id);

        screen.resolve(sail, Resolution.KEEP_MINE);
        screen.run(() -> dock.boats.add(boat));

        assertThat(boat.sails).isEmpty();
        screen.merge();
        screen.save();
        assertThat(stored(sail, "id")).isEmpty();
        assertThat(stored(boat, "id")).hasSize(1);
    }

    @Entity(name = "Dock")
    static class Dock extends Row {
        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "dock_id")
        Set<Boat> boats = new HashSet<>();

        Dock with(Boat boat) {
            boats.add(boat);
            return this;
        }
    }

    @Entity(name = "Boat")
    static class Boat extends Row {
        @OneToOne(mappedBy = "boat", cascade = CascadeType.ALL, orphanRemoval = true)
        Flag flag;

        @OneToMany(mappedBy = "boat", cascade = CascadeType.ALL, orphanRemoval = true)
        Set<Oar> oars = new HashSet<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "boat_id")
        Set<Sail> sails = new HashSet<>();

        Oar add(Oar oar) {
            oar.boat = this;
            oars.add(oar);
            return oar;
        }
    }

    @Entity(name = "Flag")
    static class Flag extends VersionedRow {
        @OneToOne
        Boat boat;
    }

    @Entity(name = "Oar")
    static class Oar extends VersionedRow {
        @ManyToOne
        Boat boat;
    }

    @Entity(name = "Sail")
    static class Sail extends Row {}
}
