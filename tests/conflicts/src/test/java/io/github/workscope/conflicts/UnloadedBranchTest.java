package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Test;

/** They move a tree that I have edited under a branch that I delete. What I had loaded decides whether that is a conflict. */
class UnloadedBranchTest extends OnEveryEngine {

    @Test
    void orphanTakesTheUnloadedChildrenThatItHasAtTheSaveAsIfTheyHadComeFirst() {
        Trees plain = new Trees();
        plain.theyMove();
        they(plain::edit);
        Trees mine = new Trees();
        screen.run(() -> mine.edit(entityManager));
        mine.theyMove();

        assertThat(screen.changes())
                .filteredOn(change -> change.kind() == Change.Kind.REMOVED)
                .extracting(change -> ((Twig) change.entity()).id)
                .containsExactlyInAnyOrder(mine.orphan.id, mine.moved.id, mine.edited.id);
        screen.save();

        assertThat(mine.remaining()).isEqualTo(plain.remaining()).containsExactly("root");
    }

    @Test
    void itIsAConflictIfTheOrphansChildrenWereLoaded() {
        Trees trees = new Trees();
        screen.run(() -> {
            Hibernate.initialize(find(entityManager, trees.root).children.get(0).children);
            trees.edit(entityManager);
        });
        trees.theyMove();

        assertThat(saveConflicts()).extracting(UnloadedBranchTest::name).containsExactly("orphan");
        assertThat(trees.remaining()).containsExactly("root", "orphan", "moved", "edited");
    }

    @Test
    void itIsAConflictOnceTheChangesHaveBeenListed() {
        Trees trees = new Trees();
        screen.run(() -> trees.edit(entityManager));
        screen.changes();
        trees.theyMove();

        assertThat(saveConflicts()).extracting(UnloadedBranchTest::name).containsExactly("orphan");
    }

    @Test
    void itIsAConflictIfTheMovedRowWasLoaded() {
        Trees trees = new Trees();
        load(trees.moved);
        screen.run(() -> trees.edit(entityManager));
        trees.theyMove();

        assertThat(saveConflicts()).extracting(UnloadedBranchTest::name).containsExactly("moved");
        assertThat(trees.remaining()).containsExactly("root", "orphan", "moved", "edited");
    }

    private static String name(Conflict conflict) {
        return ((Twig) conflict.entity()).name;
    }

    private final class Trees {
        final Twig root = Row.named("root", new Twig());
        final Twig orphan = root.add("orphan");
        final Twig moved = Row.named("moved", new Twig());
        final Twig edited = moved.add("edited");

        Trees() {
            given(root);
            given(moved);
        }

        void edit(EntityManager source) {
            find(source, edited).add("new");
            find(source, root).children.clear();
        }

        void theyMove() {
            they(theirs -> find(theirs, moved).parent = find(theirs, orphan));
        }

        List<String> remaining() {
            return Stream.of(root, orphan, moved, edited)
                    .flatMap(twig -> stored(twig, "name").stream())
                    .toList();
        }
    }

    @Entity(name = "Twig")
    static class Twig extends Row {
        @ManyToOne(fetch = FetchType.LAZY)
        Twig parent;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Twig> children = new ArrayList<>();

        Twig add(String childName) {
            Twig child = named(childName, new Twig());
            child.parent = this;
            children.add(child);
            return child;
        }
    }
}
