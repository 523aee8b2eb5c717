package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.conflicts.Children.Basket;
import io.github.workscope.conflicts.Children.Checklist;
import io.github.workscope.conflicts.Children.Item;
import io.github.workscope.conflicts.Children.Line;
import io.github.workscope.conflicts.Children.Topic;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** A child that changes its parent on either side, while this screen deletes it or one of the parents. */
class MovedChildrenTest extends OnEveryEngine {

    private Basket left;
    private Basket joined;
    private Line line;

    @Test
    void childThatBothMovedOutOfAParentThatIDeleteSurvives() {
        List<Runnable> ways = List.of(() -> {}, () -> screen.refresh(), () -> screen.merge());
        for (Runnable way : ways) {
            moveLineAndDelete(() -> left);
            theyMoveLineTo(joined);

            way.run();
            assertThat(screen.changes())
                    .filteredOn(change -> change.kind() == Change.Kind.REMOVED)
                    .extracting(Change::entity)
                    .containsExactly(left);
            screen.resolve(line, Resolution.KEEP_MINE);
            screen.save();

            assertThat(stored(line, "quantity, basket_id")).containsExactly("5 " + joined.id);
            assertThat(stored(left, "id")).isEmpty();
        }
    }

    @Test
    void takingTheirNewParentKeepsAMoveThatBothMade() {
        for (boolean childFirst : List.of(true, false)) {
            moveLineAndDelete(() -> left);
            screen.run(() -> joined.name = "mine");
            theyMoveLineTo(joined);
            theyEdit(joined, theirs -> theirs.name = "theirs");
            assertThat(saveConflicts()).extracting(Conflict::entity).containsExactlyInAnyOrder(line, joined);

            if (childFirst) {
                screen.resolve(line, Resolution.KEEP_MINE);
            }
            screen.resolve(joined, Resolution.TAKE_THEIRS);
            screen.resolve(line, Resolution.KEEP_MINE);
            screen.save();

            assertThat(stored(line, "quantity, basket_id")).containsExactly("5 " + joined.id);
            assertThat(stored(joined, "name")).containsExactly("theirs");
            assertThat(stored(left, "id")).isEmpty();
        }
    }

    @Test
    void childWhoseMoveIsDroppedGoesWhereTheyPutIt() {
        moveLineAndDelete(() -> left);
        Basket third = given(new Basket());
        theyMoveLineTo(third);

        screen.resolve(joined, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(line, "quantity, basket_id")).containsExactly("5 " + third.id);
        assertThat(stored(left, "id")).isEmpty();
    }

    @Test
    void keepingMyDeletionOfAGoneParentDeletesTheChildThatIMovedThere() {
        moveLineAndDelete(() -> joined);
        theyDelete(joined);
        assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(joined);

        screen.resolve(joined, Resolution.KEEP_MINE);
        screen.save();

        assertThat(stored(line, "id")).isEmpty();
        assertThat(left.lines).isEmpty();
    }

    @Test
    void childThatTheyMovedIntoAParentThatIThenDeleteIsAConflict() {
        loadBaskets();
        Basket third = given(new Basket());
        theyMoveLineTo(third);
        screen.run(() -> entityManager.remove(find(entityManager, third)));

        assertThat(saveConflicts()).extracting(Conflict::entity).containsExactly(line);
        screen.resolve(line, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(line, "basket_id")).containsExactly(third.id.toString());
    }

    @Test
    void mergeKeepsTheConflictOverAnItemThatIDeletedAndTheyMoved() {
        for (Resolution resolution : Resolution.values()) {
            Checklist other = given(new Checklist().add("B"));
            Item item = deleteAnItemThatTheyMoveTo(other, list -> {});

            assertThat(screen.merge()).extracting(Conflict::entity).containsExactly(item);
            screen.resolve(item, resolution);
            screen.save();

            assertThat(storedItems(other))
                    .isEqualTo(resolution == Resolution.KEEP_MINE ? List.of("0 B") : List.of("0 A", "1 B"));
        }
    }

    @Test
    void takingTheirListKeepsAnItemThatIDeletedAndTheyMoved() {
        Checklist other = given(new Checklist().add("B"));
        deleteAnItemThatTheyMoveTo(other, list -> screen.resolve(list, Resolution.TAKE_THEIRS));

        screen.save();

        assertThat(storedItems(other)).containsExactly("0 A", "1 B");
    }

    @Test
    void itemThatBothMovedSurvivesKeepingMyListsOneByOne() {
        Checklist from = load(given(new Checklist().add("A")));
        Checklist to = load(given(new Checklist().add("B")));
        screen.run(() -> to.items.add(0, from.items.remove(0)));
        theyMoveFirstItem(from, to);
        assertThat(saveConflicts()).extracting(Conflict::entity).contains(from, to);

        screen.resolve(to, Resolution.KEEP_MINE);
        screen.resolve(from, Resolution.KEEP_MINE);
        screen.save();

        assertThat(storedItems(to)).containsExactly("0 A", "1 B");
    }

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
    void itemThatTheyMovedOutOfAListThatBothDeletedIsAConflict() {
        for (Resolution resolution : Resolution.values()) {
            Checklist other = given(new Checklist().add("B"));
            deleteAListThatTheyEmptyInto(other);

            List<Conflict> conflicts = screen.merge();
            assertThat(conflicts)
                    .extracting(conflict -> ((Row) conflict.entity()).name)
                    .containsExactly("A");
            screen.resolve(conflicts.get(0).entity(), resolution);
            screen.save();

            assertThat(storedItems(other))
                    .isEqualTo(resolution == Resolution.KEEP_MINE ? List.of("0 B") : List.of("0 A", "1 B"));
        }
    }

    @Test
    void takingTheirDeletionOfAListKeepsTheItemThatTheyMovedOut() {
        Checklist other = given(new Checklist().add("B"));

        screen.resolve(deleteAListThatTheyEmptyInto(other), Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(storedItems(other)).containsExactly("0 A", "1 B");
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
    void childStaysWithAParentThatTheyRescuedFromABranchThatBothDeleted() {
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

        screen.merge().forEach(conflict -> screen.resolve(conflict.entity(), Resolution.TAKE_THEIRS));
        screen.save();

        assertThat(stored(child, "parent_id")).containsExactly(rescued.id.toString());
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
    void keptDeletionOfAChildReachesANewParentThatIsLoadedLater() {
        loadBaskets();
        Basket third = given(new Basket());
        screen.run(() -> left.lines.remove(line));
        theyMoveLineTo(third);

        screen.resolve(line, Resolution.KEEP_MINE);
        screen.run(() -> assertThat(find(entityManager, third).lines).isEmpty());
        screen.save();

        assertThat(stored(line, "id")).isEmpty();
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

    private Checklist deleteAListThatTheyEmptyInto(Checklist other) {
        Checklist list = load(given(new Checklist().add("A")));
        screen.run(() -> entityManager.remove(list));
        theyMoveFirstItem(list, other);
        theyDelete(list);
        return list;
    }

    private void loadBaskets() {
        Basket stored = new Basket();
        stored.add(new Line());
        left = load(given(stored));
        joined = load(given(new Basket()));
        line = screen.call(() -> left.lines.get(0));
    }

    private void moveLineAndDelete(Supplier<Basket> deleted) {
        loadBaskets();
        screen.run(() -> {
            left.remove(line);
            joined.add(line).quantity = 5;
            entityManager.remove(deleted.get());
        });
    }

    private void theyMoveLineTo(Basket basket) {
        they(theirs -> find(theirs, line).basket = find(theirs, basket));
    }

    private Item deleteAnItemThatTheyMoveTo(Checklist other, Consumer<Checklist> then) {
        Checklist list = load(given(new Checklist().add("A")));
        Item item = screen.call(() -> list.items.remove(0));
        screen.run(() -> entityManager.remove(item));
        theyMoveFirstItem(list, other);
        then.accept(list);
        return item;
    }

    /** Plain Hibernate would delete the item as an orphan. */
    private void theyMoveFirstItem(Checklist from, Checklist to) {
        JdbcTemplate jdbc = application.database().observer();
        jdbc.update("update item set place = place + 1 where checklist_id = ?", to.id);
        jdbc.update("update item set checklist_id = ? where checklist_id = ?", to.id, from.id);
        jdbc.update("update checklist set version = version + 1 where id in (?, ?)", from.id, to.id);
    }

    private List<String> storedItems(Checklist list) {
        return stored("select place, name from item where checklist_id = ? order by place", list.id);
    }
}
