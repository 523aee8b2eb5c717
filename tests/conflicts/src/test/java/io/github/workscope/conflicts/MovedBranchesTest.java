package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.conflicts.Children.Topic;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Parts of a tree that either side moves, while one of them deletes a branch. */
class MovedBranchesTest extends OnEveryEngine {

    @Test
    void childMovedOutOfAnOrphanSurvivesTheDeletionOfThatOrphansParent() {
        Topic leaf = new Topic().moveTo(new Topic().moveTo(new Topic()));
        Topic root = load(given(leaf.parent.parent));
        Topic other = load(given(new Topic()));
        screen.run(() -> {
            Topic middle = root.children.get(0);
            middle.children.get(0).moveTo(other);
            middle.moveTo(null);
            entityManager.remove(root);
        });

        screen.save();

        assertThat(stored(leaf, "parent_id")).containsExactly(other.id.toString());
        assertThat(stored(leaf.parent, "id")).isEmpty();
    }

    @Test
    void childThatIMovedUnderAParentThatBothDeletedFollowsTheResolution() {
        for (boolean onlyOrphaned : List.of(true, false)) {
            for (Resolution resolution : Resolution.values()) {
                Topic stored = new Topic().moveTo(new Topic());
                given(stored.parent);
                Topic middle = load(stored);
                Topic child = load(given(new Topic()));
                screen.run(() -> {
                    child.moveTo(middle);
                    middle.moveTo(null);
                    if (!onlyOrphaned) {
                        entityManager.remove(middle);
                    }
                });
                theyEdit(middle, theirs -> theirs.moveTo(null));

                screen.refresh();
                screen.resolve(middle, resolution);
                screen.save();

                assertThat(stored(child, "id")).hasSize(resolution == Resolution.KEEP_MINE ? 0 : 1);
            }
        }
    }

    @Test
    void newChildOfAGoneParentTakesTheLinksToItAlong() {
        Topic parent = load(given(new Topic()));
        Topic other = load(given(new Topic()));
        screen.run(() -> {
            other.related = new Topic().moveTo(parent);
            other.name = "mine";
            entityManager.persist(other.related);
        });
        theyDelete(parent);

        screen.resolve(parent, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(other, "name, related_id")).containsExactly("mine null");
    }

    @Test
    void goneOrphanWhoseChildWasLoadedAloneIsAConflict() {
        Topic stored = new Topic().moveTo(new Topic().moveTo(new Topic()));
        given(stored.parent.parent);
        Topic middle = load(stored).parent;
        screen.run(() -> middle.moveTo(null));
        theyEdit(middle, theirs -> theirs.moveTo(null));

        assertThat(saveConflicts()).extracting(Conflict::entity).contains(middle);
        screen.resolve(middle, Resolution.KEEP_MINE);
        screen.save();

        assertThat(screen.hasChanges()).isFalse();
    }

    @Test
    void childThatReturnsFromAGoneParentKeepsItsNewChildren() {
        for (boolean throughANewParent : List.of(true, false)) {
            Topic stored = new Topic().moveTo(new Topic());
            given(stored.parent);
            Topic child = load(stored);
            Topic parent = load(given(new Topic()));
            screen.run(() -> {
                entityManager.persist(Row.named("new", new Topic()).moveTo(child));
                child.moveTo(throughANewParent ? new Topic().moveTo(parent) : parent);
            });
            theyDelete(parent);

            screen.resolve(parent, Resolution.TAKE_THEIRS);
            screen.save();

            assertThat(stored(child, "parent_id")).containsExactly(stored.parent.id.toString());
            assertThat(stored("select name from topic where parent_id = ?", child.id))
                    .containsExactly("new");
        }
    }

    @Test
    void keepingMyMoveOfAChildUnderAnOrphanDeletesIt() {
        Topic root = new Topic();
        Topic storedChild = new Topic().moveTo(root);
        Topic storedOrphan = new Topic().moveTo(root);
        given(root);
        Topic other = given(new Topic());
        Topic child = load(storedChild);
        Topic orphan = load(storedOrphan);
        screen.run(() -> {
            child.moveTo(orphan);
            orphan.moveTo(null);
        });
        they(theirs -> find(theirs, child).parent = find(theirs, other));

        screen.resolve(child, Resolution.KEEP_MINE);
        screen.save();

        assertThat(stored(child, "id")).isEmpty();
    }

    @Test
    void newChildThatLeavesWithMyEditsTakesTheLinksToItAlong() {
        Topic parent = load(given(new Topic()));
        Topic other = load(given(new Topic()));
        screen.run(() -> {
            other.related = new Topic().moveTo(parent);
            other.name = "mine";
            entityManager.persist(other.related);
        });

        screen.resolve(parent, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(other, "name, related_id")).containsExactly("mine null");
        assertThat(stored("select id from topic where parent_id = ?", parent.id))
                .isEmpty();
    }

    @Test
    void deletionOfAGoneBranchThatIMovedAChildIntoCanBeKeptAfterARefresh() {
        Topic stored = new Topic().moveTo(new Topic().moveTo(new Topic()));
        given(stored.parent.parent);
        Topic leaf = load(stored);
        Topic child = load(given(new Topic()));
        screen.run(() -> {
            assertThat(leaf.parent.children).containsExactly(leaf);
            child.moveTo(leaf);
            leaf.parent.moveTo(null);
        });
        theyEdit(stored.parent, theirs -> theirs.moveTo(null));

        screen.refresh();
        saveConflicts().forEach(conflict -> screen.resolve(conflict.entity(), Resolution.KEEP_MINE));
        screen.save();

        assertThat(stored(child, "id")).isEmpty();
    }

    @Test
    void keptDeletionOfAChildOutlastsThatOfTheParentThatTheyGaveIt() {
        Topic root = new Topic();
        Topic storedChild = new Topic().moveTo(root);
        Topic storedOther = new Topic().moveTo(root);
        given(root);
        Topic child = load(storedChild);
        Topic other = load(storedOther);
        screen.run(() -> child.moveTo(null));
        they(theirs -> find(theirs, child).parent = find(theirs, other));
        screen.run(() -> assertThat(other.moveTo(null).children).containsExactly(child));

        screen.resolve(child, Resolution.KEEP_MINE);
        screen.run(() -> other.moveTo(find(entityManager, root)));
        screen.save();

        assertThat(stored(child, "id")).isEmpty();
        assertThat(stored(other, "id")).hasSize(1);
    }

    @Test
    void childReturnsFromANewBranchThatLeavesWithMyEdits() {
        Topic stored = new Topic().moveTo(new Topic());
        given(stored.parent);
        Topic child = load(stored);
        Topic parent = load(given(new Topic()));
        screen.run(() -> child.related = child.moveTo(new Topic().moveTo(new Topic().moveTo(parent))).parent);

        screen.resolve(parent, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(child, "parent_id, related_id")).containsExactly(stored.parent.id + " null");
        assertThat(stored("select id from topic where parent_id = ?", parent.id))
                .isEmpty();
    }

    @Test
    void childOutlivesAParentThatTheyRescuedFromABranchThatBothDeleted() {
        Topic stored = new Topic().moveTo(new Topic().moveTo(new Topic()));
        given(stored.parent.parent);
        Topic rescued = load(stored);
        Topic child = load(given(new Topic()));
        Topic other = given(new Topic());
        screen.run(() -> {
            assertThat(rescued.parent.children).containsExactly(rescued);
            child.moveTo(rescued);
            rescued.parent.moveTo(null);
        });
        they(theirs -> find(theirs, rescued).parent = find(theirs, other));
        theyEdit(stored.parent, theirs -> theirs.moveTo(null));

        assertThat(screen.merge()).extracting(Conflict::entity).containsExactly(rescued);
        screen.resolve(rescued, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(rescued, "parent_id")).containsExactly(other.id.toString());
        assertThat(stored(child, "parent_id")).containsExactly("null");
    }

    @Test
    void keptChildComesBackWithTheParentThatWasToDeleteIt() {
        Topic stored = new Topic().moveTo(new Topic().moveTo(new Topic()));
        Topic root = load(given(stored.parent.parent));
        Topic child = load(stored);
        screen.run(() -> assertThat(child.parent.moveTo(null).children).containsExactly(child));
        they(theirs -> find(theirs, child).related = find(theirs, root));

        screen.resolve(child, Resolution.KEEP_MINE);
        screen.run(() -> child.parent.moveTo(root));
        screen.save();

        assertThat(stored(child, "parent_id")).containsExactly(stored.parent.id.toString());
    }

    @Test
    void deletionOfABranchCanBeKeptOnceTheGoneChildOfItsNewPartHasLeft() {
        Topic stored = new Topic().moveTo(new Topic().moveTo(new Topic()));
        Topic root = load(given(stored.parent.parent));
        Topic leaf = load(stored);
        screen.run(() -> {
            Topic added = new Topic().moveTo(root);
            entityManager.persist(added);
            leaf.moveTo(added);
            entityManager.remove(root);
        });
        theyEdit(leaf, theirs -> theirs.moveTo(null));
        theyEdit(root, theirs -> new Topic().moveTo(theirs));

        screen.refresh();
        screen.resolve(leaf, Resolution.TAKE_THEIRS);
        screen.resolve(root, Resolution.KEEP_MINE);
        screen.save();

        assertThat(stored(root, "id")).isEmpty();
    }

    @Test
    void childThatTheyRescuedFromAnOrphanThatBothDeletedStaysAConflict() {
        List<Consumer<Topic>> ways = List.of(
                orphan -> screen.refresh(),
                orphan -> screen.merge(),
                orphan -> screen.resolve(orphan, Resolution.KEEP_MINE));
        for (Consumer<Topic> way : ways) {
            for (Resolution resolution : Resolution.values()) {
                Topic other = load(given(new Topic()));
                Topic child = orphanAParentWhoseChildTheyMoveTo(other);

                way.accept(child.parent);
                assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(child);
                screen.resolve(child, resolution);
                screen.save();

                assertThat(stored(child, "parent_id"))
                        .isEqualTo(resolution == Resolution.KEEP_MINE ? List.of() : List.of(other.id.toString()));
            }
        }
    }

    @Test
    void takingTheirDeletionOfAnOrphanBringsTheChildThatTheyRescuedUpToDate() {
        Topic other = load(given(new Topic()));
        Topic child = orphanAParentWhoseChildTheyMoveTo(other);

        screen.resolve(child.parent, Resolution.TAKE_THEIRS);

        assertThat(child.parent).isSameAs(other);
        screen.run(() -> child.name = "mine");
        screen.save();
        assertThat(stored(child, "name, parent_id")).containsExactly("mine " + other.id);
    }

    @Test
    void childThatStillRefersToAnOrphanThatTheyTookItFromIsAConflict() {
        for (Resolution resolution : Resolution.values()) {
            Topic stored = new Topic().moveTo(new Topic().moveTo(new Topic()));
            given(stored.parent.parent);
            Topic other = given(new Topic());
            Topic child = load(stored);
            screen.run(() -> child.parent.moveTo(null));
            they(theirs -> find(theirs, child).parent = find(theirs, other));

            assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(child);
            screen.resolve(child, resolution);
            screen.save();

            assertThat(stored(child, "parent_id")).containsExactly(other.id.toString());
            assertThat(stored(stored.parent, "id")).isEmpty();
        }
    }

    @Test
    void goneParentLeavesOnceItsOnlyEditHasGoneWithAChild() {
        Topic storedParent = new Topic().moveTo(new Topic());
        Topic storedChild = new Topic().moveTo(storedParent);
        new Topic().moveTo(storedParent);
        Topic root = load(given(storedParent.parent));
        Topic parent = load(storedParent);
        Topic child = load(storedChild);
        screen.run(() -> {
            assertThat(root.children).containsExactly(parent);
            parent.children.removeIf(sibling -> sibling != child);
            child.name = "mine";
        });
        they(theirs -> find(theirs, child).parent = find(theirs, root));
        theyEdit(parent, theirs -> theirs.moveTo(null));

        assertThat(screen.merge()).isEmpty();
        screen.save();

        assertThat(root.children).containsExactly(child);
        assertThat(stored(child, "name, parent_id")).containsExactly("mine " + root.id);
    }

    private Topic orphanAParentWhoseChildTheyMoveTo(Topic other) {
        Topic stored = new Topic().moveTo(new Topic().moveTo(new Topic()));
        given(stored.parent.parent);
        Topic child = load(stored);
        screen.run(() -> assertThat(child.parent.moveTo(null).children).containsExactly(child));
        they(theirs -> find(theirs, child).parent = find(theirs, other));
        theyEdit(stored.parent, theirs -> theirs.moveTo(null));
        return child;
    }
}
