package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.conflicts.Children.Basket;
import io.github.workscope.conflicts.Children.Checklist;
import io.github.workscope.conflicts.Children.Item;
import io.github.workscope.conflicts.Children.Line;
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
