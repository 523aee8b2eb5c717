package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.conflicts.Children.Desk;
import io.github.workscope.conflicts.Children.Lamp;
import io.github.workscope.conflicts.Children.Topic;
import io.github.workscope.conflicts.Labels.Disc;
import io.github.workscope.conflicts.SharedLinksTest.Button;
import io.github.workscope.conflicts.SharedLinksTest.Jukebox;
import java.util.List;
import org.junit.jupiter.api.Test;

/** They link to a row that I delete, and in the end I take theirs. */
class DroppedDeletionsTest extends OnEveryEngine {

    @Test
    void theirLinkComesBackWithAChildWhoseDeletionIKeptAndThenDropped() {
        Topic stored = new Topic().moveTo(new Topic());
        Topic parent = load(given(stored.parent));
        Topic other = load(given(new Topic()));
        Topic child = parent.children.get(0);
        screen.run(() -> entityManager.remove(parent));
        they(theirs -> find(theirs, other).related = find(theirs, child));
        screen.refresh();

        screen.resolve(child, Resolution.KEEP_MINE);
        screen.resolve(parent, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(other, "related_id")).containsExactly(child.id.toString());
    }

    @Test
    void soDoesAOneToOne() {
        Lamp lamp = load(given(new Lamp()));
        Desk desk = load(given(new Desk()));
        screen.run(() -> entityManager.remove(lamp));
        they(theirs -> find(theirs, desk).with(find(theirs, lamp)));
        screen.refresh();

        screen.resolve(lamp, Resolution.KEEP_MINE);
        screen.resolve(lamp, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(desk, "lamp_id")).containsExactly(lamp.id.toString());
    }

    @Test
    void soDoElementsThatReferToTheRow() {
        Disc disc = load(given(new Disc()));
        Jukebox stored = new Jukebox();
        stored.queue.add(new Button("last", null));
        Jukebox jukebox = load(given(stored));
        assertThat(jukebox.buttons).isEmpty();
        assertThat(jukebox.queue).hasSize(1);
        screen.run(() -> entityManager.remove(disc));
        they(theirs -> {
            find(theirs, jukebox).buttons.put("top", new Button("play", find(theirs, disc)));
            find(theirs, jukebox).queue.add(0, new Button("first", find(theirs, disc)));
        });
        screen.merge();

        screen.resolve(disc, Resolution.KEEP_MINE);
        screen.resolve(disc, Resolution.TAKE_THEIRS);

        assertThat(screen.hasChanges()).isFalse();
        screen.save();
        assertThat(stored("select place from jukebox_buttons where disc_id = ?", disc.id))
                .containsExactly("top");
        assertThat(stored("select caption from jukebox_queue where jukebox_id = ? order by place", jukebox.id))
                .containsExactly("first", "last");
    }

    @Test
    void elementsComeBackInTheirOrder() {
        Disc a = load(given(new Disc()));
        Disc b = load(given(new Disc()));
        Jukebox jukebox = load(given(new Jukebox()));
        assertThat(jukebox.queue).isEmpty();
        List<Disc> deleted = List.of(b, a);
        screen.run(() -> deleted.forEach(entityManager::remove));
        they(theirs -> find(theirs, jukebox)
                .queue
                .addAll(List.of(
                        new Button("1", find(theirs, a)),
                        new Button("2", find(theirs, b)),
                        new Button("3", null),
                        new Button("4", find(theirs, a)))));
        screen.merge();

        deleted.forEach(disc -> screen.resolve(disc, Resolution.KEEP_MINE));
        deleted.forEach(disc -> screen.resolve(disc, Resolution.TAKE_THEIRS));

        assertThat(jukebox.queue).extracting(Button::caption).containsExactly("1", "2", "3", "4");
    }

    @Test
    void linkThatIsNotStoredStaysEmpty() {
        for (boolean mine : List.of(true, false)) {
            Topic other = load(given(new Topic()));
            Topic target = load(given(new Topic()));
            screen.run(() -> entityManager.remove(target));
            if (mine) {
                screen.run(() -> other.related = target);
                theyEdit(target, theirs -> theirs.name = "first");
            } else {
                they(theirs -> find(theirs, other).related = find(theirs, target));
            }
            screen.merge();
            screen.resolve(target, Resolution.KEEP_MINE);
            theyEdit(other, theirs -> theirs.related = null);
            screen.merge();

            screen.resolve(target, Resolution.TAKE_THEIRS);
            screen.save();

            assertThat(stored(other, "related_id")).containsExactly("null");
        }
    }

    @Test
    void linkThatIEmptiedMyselfStaysEmpty() {
        Topic stored = new Topic();
        stored.related = given(new Topic());
        Topic mine = load(given(stored));
        Topic other = load(given(new Topic()));
        Topic target = mine.related;
        screen.run(() -> {
            mine.related = null;
            entityManager.remove(target);
        });
        they(theirs -> find(theirs, other).related = find(theirs, target));
        screen.merge();

        screen.resolve(target, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(mine, "related_id")).containsExactly("null");
        assertThat(stored(other, "related_id")).containsExactly(target.id.toString());
    }

    @Test
    void soDoesOneWhoseOwnerHadAnotherLinkToTheSameRow() {
        Topic stored = new Topic();
        stored.related = given(new Topic());
        Topic mine = load(given(stored));
        Topic target = mine.related;
        screen.run(() -> {
            mine.children.size();
            mine.related = null;
            entityManager.remove(target);
        });
        they(theirs -> find(theirs, target).moveTo(find(theirs, mine)));
        screen.merge();

        screen.resolve(target, Resolution.KEEP_MINE);
        screen.resolve(target, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(mine, "related_id")).containsExactly("null");
        assertThat(stored(target, "parent_id")).containsExactly(mine.id.toString());
    }

    @Test
    void soDoesOneThatHadMadeWayBeforeItCameBack() {
        for (boolean byRollback : List.of(true, false)) {
            Topic target = load(given(new Topic()));
            Topic other = load(given(new Topic()));
            screen.run(() -> entityManager.remove(target));
            they(theirs -> find(theirs, other).related = find(theirs, target));
            screen.refresh();
            Savepoint before = screen.savepoint();
            screen.resolve(target, Resolution.KEEP_MINE);
            if (byRollback) {
                before.rollback();
            } else {
                screen.resolve(target, Resolution.TAKE_THEIRS);
            }
            assertThat(other.related).isSameAs(target);

            screen.run(() -> {
                other.related = null;
                entityManager.remove(target);
            });
            screen.resolve(target, Resolution.TAKE_THEIRS);
            screen.save();

            assertThat(stored(other, "related_id")).containsExactly("null");
            assertThat(stored(target, "id")).hasSize(1);
        }
    }

    @Test
    void soDoesOneWhoseOwnerMadeWayForAnotherDeletion() {
        Topic stored = new Topic();
        stored.related = given(new Topic());
        Topic mine = load(given(stored));
        Topic kept = load(given(new Topic()));
        Topic dropped = mine.related;
        screen.run(() -> {
            mine.children.size();
            mine.related = null;
            entityManager.remove(kept);
            entityManager.remove(dropped);
        });
        they(theirs -> find(theirs, kept).moveTo(find(theirs, mine)));
        theyEdit(dropped, theirs -> theirs.name = "theirs");
        screen.merge();

        screen.resolve(kept, Resolution.KEEP_MINE);
        screen.resolve(dropped, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(mine, "related_id")).containsExactly("null");
        assertThat(stored(kept, "id")).isEmpty();
    }
}
