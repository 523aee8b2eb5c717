package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.conflicts.AwkwardRows.Bookmark;
import io.github.workscope.conflicts.AwkwardRows.Draft;
import io.github.workscope.conflicts.AwkwardRows.Vehicle;
import io.github.workscope.conflicts.Basics.Counter;
import io.github.workscope.conflicts.Basics.Note;
import io.github.workscope.conflicts.Labels.Label;
import io.github.workscope.conflicts.Labels.Post;
import org.hibernate.Session;
import org.junit.jupiter.api.Test;

/** A save locks and reads unversioned rows again, which must work wherever the write itself would. */
class StoredRowTest extends OnEveryEngine {

    @Test
    void entityWithAnAnyAssociationSaves() {
        Bookmark created = new Bookmark();
        created.target = given(new Note());
        Bookmark bookmark = load(given(created));

        screen.save(() -> bookmark.name = "mine");

        assertThat(stored(bookmark, "name, target_type")).containsExactly("mine note");
    }

    @Test
    void rootOfATablePerClassHierarchySaves() {
        Vehicle vehicle = load(given(new Vehicle()));

        screen.save(() -> vehicle.name = "mine");

        assertThat(stored(vehicle, "name")).containsExactly("mine");
    }

    @Test
    void rowThatADisabledFilterWouldHideSaves() {
        Draft hidden = given(new Draft());
        screen.run(() -> entityManager.unwrap(Session.class).disableFilter(Draft.FILTER));
        Draft draft = load(hidden);

        screen.save(() -> draft.name = "mine");

        assertThat(stored(draft, "name")).containsExactly("mine");
    }

    @Test
    void addingToALinkSetThatAFetchJoinFilteredKeepsTheRest() {
        Post created = new Post();
        created.labels.add(given(Row.named("a", new Label())));
        created.labels.add(given(Row.named("b", new Label())));
        given(created);
        Label added = load(given(Row.named("c", new Label())));
        Post post = screen.call(() -> entityManager
                .createQuery("from Post p join fetch p.labels l where p.id = :id and l.name = 'a'", Post.class)
                .setParameter("id", created.id)
                .getSingleResult());

        screen.run(() -> post.labels.add(added));
        screen.save();

        assertThat(stored("select name from label join post_labels on id = labels_id where post_id = ?", post.id))
                .containsExactlyInAnyOrder("a", "b", "c");
    }

    @Test
    void saveDoesNotTakeItsOwnBulkUpdateForAnothersWork() {
        Counter counter = load(given(new Counter()));

        screen.save(() -> {
            entityManager
                    .createQuery("update Counter set total = 5 where id = :id")
                    .setParameter("id", counter.id)
                    .executeUpdate();
            counter.name = "mine";
        });

        assertThat(stored(counter, "name, total")).containsExactly("mine 5");
    }
}
