package io.github.workscope.drafts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Change;
import io.github.workscope.Durable;
import io.github.workscope.Resolution;
import io.github.workscope.Screen;
import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Scope;
import org.springframework.jdbc.core.JdbcTemplate;

/** A step depends on what an earlier one did, and the draft is resumed between the two. */
class HalfDoneEditsTest {

    private static final TestDatabase DATABASE = TestDatabase.create();
    private static Node node;

    private final JdbcTemplate observer = DATABASE.observer();
    private Screen<EditOutline> screen;
    private EditOutline outline;

    @Entity(name = "Heading")
    static class Heading {
        @Id
        Long id;

        @ManyToOne
        Heading parent;

        @ManyToOne
        Heading related;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Heading> children = new ArrayList<>();

        Indent indent;
    }

    @Embeddable
    static class Indent {
        Integer firstLine;
        Integer otherLines;
        Tab tab;
    }

    @Embeddable
    static class Tab {
        Integer tabStop;
    }

    @Durable
    @Scope("viewmodel")
    static class EditOutline {
        private final EntityManager entityManager;

        EditOutline(EntityManager entityManager) {
            this.entityManager = entityManager;
        }

        Heading heading(long id) {
            return entityManager.find(Heading.class, id);
        }

        void delete(long id) {
            entityManager.remove(heading(id));
        }
    }

    @BeforeAll
    static void start() {
        node = Node.start(
                DATABASE, List.of(Heading.class), List.of(EditOutline.class), "--workscope.drafts.keep-in-memory=0");
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @BeforeEach
    void openThreeHeadings() {
        Node.TENANT.set("main");
        observer.execute("delete from heading");
        observer.execute("insert into heading (id) values (1), (2), (3)");
        screen = node.drafts().open(EditOutline.class);
        outline = screen.viewModel();
    }

    @Test
    void oldParentCanLetGoOfAChildWhoseOwnSideWasSavedEarlier() {
        observer.execute("update heading set parent_id = 1 where id = 3");
        screen.run(() -> outline.heading(1).children.get(0).parent = outline.heading(2));
        screen.save();

        screen.run(() -> assertThat(outline.heading(1).children.remove(outline.heading(3)))
                .isTrue());
        screen.save();

        assertThat(stored("parent_id", 3)).isEqualTo(2);
    }

    @Test
    void onlyTheLinkThatMadeWayComesBackWithADroppedDeletion() {
        observer.execute("update heading set related_id = 3 where id = 1");
        screen.run(() -> {
            outline.heading(1).related = null;
            outline.heading(2);
            outline.delete(3);
        });
        observer.execute("update heading set related_id = 3 where id = 2");
        screen.refresh();

        screen.run(() -> screen.resolve(outline.heading(2).related, Resolution.KEEP_MINE));
        screen.run(() -> assertThat(outline.heading(2).related).isNull());
        screen.run(() -> screen.resolve(deleted(), Resolution.TAKE_THEIRS));
        screen.save();

        assertThat(stored("related_id", 1)).isNull();
        assertThat(stored("related_id", 2)).isEqualTo(3);
    }

    @Test
    void revertKeepsAnEmbeddableThatWasEditedAndLetsGoOfOneThatWasAssigned() {
        observer.execute("update heading set first_line = 1, other_lines = 1, tab_stop = 1");
        screen.run(() -> {
            outline.heading(1).indent.firstLine = 5;
            outline.heading(1).indent.tab = new Tab();
            outline.heading(1).indent.tab.tabStop = 5;
            outline.heading(2).indent = new Indent();
            outline.heading(2).indent.firstLine = 5;
        });

        screen.run(() -> {
            List<Indent> held = List.of(outline.heading(1).indent, outline.heading(2).indent);
            Tab assigned = held.get(0).tab;
            screen.revert();
            assertThat(assigned.tabStop).isEqualTo(5);
            held.forEach(indent -> indent.otherLines = 9);
        });
        screen.save();

        assertThat(List.of(stored("first_line", 1), stored("other_lines", 1))).containsExactly(1L, 9L);
        assertThat(List.of(stored("first_line", 2), stored("other_lines", 2))).containsExactly(1L, 1L);
    }

    @Test
    void resumedListCountsAsRead() {
        observer.execute("update heading set parent_id = 1 where id = 3");
        screen.run(() -> {
            outline.heading(2).parent = outline.heading(1);
            outline.heading(1).children.add(outline.heading(2));
        });
        screen.run(() -> outline.delete(3));

        assertThatThrownBy(screen::save).hasMessageContaining("Take it out of that association too");
    }

    private Object deleted() {
        return screen.changes().stream()
                .filter(change -> change.kind() == Change.Kind.REMOVED)
                .findFirst()
                .orElseThrow()
                .entity();
    }

    private Long stored(String column, long id) {
        return observer.queryForObject("select " + column + " from heading where id = ?", Long.class, id);
    }
}
