package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.conflicts.Children.Checklist;
import io.github.workscope.conflicts.Children.Customer;
import io.github.workscope.conflicts.Children.Desk;
import io.github.workscope.conflicts.Children.Item;
import io.github.workscope.conflicts.Children.Lamp;
import io.github.workscope.conflicts.Children.Passport;
import io.github.workscope.conflicts.Labels.Label;
import io.github.workscope.conflicts.Labels.VersionedPost;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a refresh or a resolution makes of both sides' edits to associations. */
class MergingTest extends OnEveryEngine {

    @Test
    void keepingMyOrderAfterTheyRemovedAnItemLeavesNoGap() {
        Checklist list = loadChecklist("A", "B", "C");
        theyEdit(list, theirs -> theirs.items.remove(0));
        screen.run(() -> list.items.add(1, list.items.remove(2)));
        assertThat(saveConflicts()).extracting(Conflict::entity).contains(list);

        screen.resolve(list, Resolution.KEEP_MINE);
        screen.save();

        assertThat(storedItems(list)).containsExactly("0 C", "1 B");
    }

    @Test
    void takingTheirEditOfAnItemThatIRemovedPutsItBackInItsPlace() {
        Checklist list = loadChecklist("A", "B", "C", "D");
        theyEdit(list, theirs -> theirs.items.get(0).ticked = true);
        Item removed = screen.call(() -> list.items.remove(0));
        assertThat(saveConflicts()).extracting(Conflict::entity).contains(removed);

        screen.resolve(removed, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(storedItems(list)).containsExactly("0 A", "1 B", "2 C", "3 D");
        assertThat(list.items).extracting(item -> item.name).containsExactly("A", "B", "C", "D");
        assertThat(stored("select name from item where checklist_id = ? and ticked", list.id))
                .containsExactly("A");
    }

    @Test
    void keepMineDoesNotDeleteAnItemAddedAfterTheConflictWasShown() {
        Checklist list = loadChecklist("A");
        screen.run(() -> list.add("mine"));
        theyEdit(list, theirs -> theirs.add("shown"));
        assertThat(saveConflicts()).extracting(Conflict::entity).contains(list);
        theyEdit(list, theirs -> theirs.add("unseen"));

        screen.resolve(list, Resolution.KEEP_MINE);

        if (savesWithoutConflict()) {
            assertThat(stored("select name from item where checklist_id = ?", list.id))
                    .contains("A", "mine", "unseen");
        } else {
            assertThat(storedItems(list)).containsExactly("0 A", "1 shown", "2 unseen");
        }
    }

    @Test
    void takingTheirDeletionOfAOneToOneChildDoesNotInsertItAgain() {
        Customer created = new Customer();
        created.passport = new Passport();
        created.passport.customer = created;
        Customer customer = load(given(created));
        Passport passport = customer.passport;
        screen.run(() -> passport.name = "mine");
        theyEdit(customer, theirs -> theirs.passport = null);
        assertThat(saveConflicts()).extracting(Conflict::entity, Conflict::gone).contains(tuple(passport, true));

        screen.resolve(passport, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored("select name from passport where id = ?", customer.id))
                .isEmpty();
        assertThat(customer.passport).isNull();
    }

    @Test
    void takingALampAwayIsNoConflictWithTheirMoveOfIt() {
        Desk desk = load(given(new Desk().with(new Lamp())));
        Lamp lamp = desk.lamp;
        screen.run(() -> {
            desk.with(null);
            lamp.name = "mine";
        });
        theyEdit(desk, theirs -> theirs.with(null));
        Desk other = given(new Desk());
        they(theirs -> find(theirs, other).with(find(theirs, lamp)));

        assertThat(screen.merge()).isEmpty();
        screen.save();

        assertThat(lamp.desk.id).isEqualTo(other.id);
        assertThat(stored(lamp, "name")).containsExactly("mine");
        assertThat(stored(other, "lamp_id")).containsExactly(lamp.id.toString());
    }

    @Test
    void takingTheirMoveOfALampLeavesMyDeletionOfItsOldDesk() {
        Desk desk = load(given(new Desk().with(new Lamp())));
        Lamp lamp = desk.lamp;
        screen.run(() -> {
            desk.with(null);
            entityManager.remove(lamp);
            entityManager.remove(desk);
        });
        theyEdit(desk, theirs -> theirs.with(new Lamp()));
        Desk other = new Desk();
        they(theirs -> {
            find(theirs, lamp).name = "moved";
            theirs.persist(other.with(find(theirs, lamp)));
        });
        assertThat(saveConflicts()).extracting(Conflict::entity).contains(desk, lamp);

        screen.resolve(desk, Resolution.KEEP_MINE);
        screen.resolve(lamp, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(desk, "name")).isEmpty();
        assertThat(stored(lamp, "name")).containsExactly("moved");
        assertThat(stored(other, "lamp_id")).containsExactly(lamp.id.toString());
    }

    @Test
    void takingTheirEditOfALabelThatIDeletedKeepsTheirLinkToIt() {
        Label label = load(given(new Label()));
        VersionedPost post = load(given(new VersionedPost()));
        screen.run(() -> {
            assertThat(post.labels).isEmpty();
            entityManager.remove(label);
        });
        they(theirs -> {
            find(theirs, label).name = "theirs";
            find(theirs, post).labels.add(find(theirs, label));
        });

        screen.refresh();
        screen.resolve(label, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(storedLabels(post)).containsExactly("theirs");
    }

    @Test
    void takingTheirPostAfterIUnlinkedAndDeletedItsLabelSaves() {
        VersionedPost created = new VersionedPost();
        Label stored = given(new Label());
        created.labels.add(stored);
        VersionedPost post = load(given(created));
        Label label = load(stored);
        screen.run(() -> {
            post.labels.remove(label);
            entityManager.remove(label);
        });
        theyEdit(post, theirs -> theirs.name = "theirs");
        assertThat(saveConflicts()).extracting(Conflict::entity).contains(post);

        screen.resolve(post, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(post, "name")).containsExactly("theirs");
        assertThat(storedLabels(post))
                .isEqualTo(screen.call(
                        () -> post.labels.stream().map(linked -> linked.name).toList()))
                .isEqualTo(stored(label, "name"));
    }

    private Checklist loadChecklist(String... items) {
        Checklist list = load(given(new Checklist().add(items)));
        screen.run(() -> assertThat(list.items).hasSameSizeAs(items));
        return list;
    }

    private List<String> storedItems(Checklist list) {
        return stored("select place, name from item where checklist_id = ? order by place", list.id);
    }

    private List<String> storedLabels(VersionedPost post) {
        return stored(
                "select name from label join versioned_post_labels on id = labels_id where versioned_post_id = ?",
                post.id);
    }
}
