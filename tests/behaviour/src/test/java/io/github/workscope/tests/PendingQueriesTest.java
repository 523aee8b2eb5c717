package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.SaveConflictException;
import io.github.workscope.SaveRequiredException;
import io.github.workscope.test.ScopeProbe;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Cards;
import io.github.workscope.tests.domain.Note;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.query.Query;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.test.context.TestPropertySource;

/** Services written for plain Spring, in a screen whose queries see its draft. */
@Tag("entity-state")
@TestPropertySource(properties = {"workscope.viewmodel.queries=pending", "workscope.viewmodel.lock-timeout=300ms"})
class PendingQueriesTest extends EditedScreen {

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void findOrCreateTwiceGivesOneRow(boolean flushes) {
        List<Note> found = new ArrayList<>();
        Runnable findOrCreate = () -> services.readWrite(() -> found.add(notes.findByText("new")
                .orElseGet(() -> flushes ? notes.saveAndFlush(new Note("new")) : notes.save(new Note("new")))));

        unit.run(findOrCreate);
        unit.run(findOrCreate);

        assertThat(found.get(1)).isSameAs(found.get(0));
        assertThat(found.get(0).getId()).isNull();
        assertThat(noteTexts()).containsExactly("n1", "n2");
        unit.save();
        assertThat(noteTexts()).containsExactly("n1", "n2", "new");
    }

    @Test
    void totalIncludesTheLineThatWasJustAdded() {
        unit.run(() -> services.readWrite(() -> {
            Note line = new Note("line");
            line.setPrice(BigDecimal.valueOf(7));
            notes.save(line);
            board.setColour(notes.total().toPlainString());
        }));
        unit.save();

        assertThat(column("select colour from board where id = -1")).containsExactly("7.00");
    }

    @Test
    void renamedEntityIsFoundByItsNewNameAlone() {
        assertThat(unit.call(() -> boards.findByName("one"))).isEmpty();
        assertThat(unit.call(() -> boards.findByName("edited"))).singleElement().isSameAs(board);
        assertThat(unit.call(() -> boards.findStoredByName("one")))
                .singleElement()
                .isSameAs(board);
    }

    @Test
    void everyFormOfQuerySeesAddedChangedAndRemovedRows() {
        unit.run(() -> {
            board.getCards().remove(0);
            board.getCards().get(0).setTitle("x");
            board.add("y");
            board.add("z");
        });
        List<String> all = List.of("x", "y", "z");
        String hql = "select title from Card order by title";
        String sql = "select title from card order by title";

        unit.run(() -> {
            Page<Card> page =
                    cards.findAll(PageRequest.of(0, 2, Sort.by("title").descending()));
            assertThat(page).extracting(Card::getTitle).containsExactly("z", "y");
            assertThat(page.getTotalElements()).isEqualTo(3);
            assertThat(cards.count((card, query, builder) -> builder.greaterThan(card.get("title"), "w")))
                    .isEqualTo(3);
            assertThat(cards.existsById(-2L)).isFalse();
            assertThat(cards.findTitlesByOrderByTitle())
                    .extracting(Cards.Title::title)
                    .isEqualTo(all);
            assertThat(cards.streamByOrderByTitle().map(Card::getTitle)).isEqualTo(all);
            assertThat(cards.nativeTitles()).isEqualTo(all);

            Session session = entityManager.unwrap(Session.class);
            assertThat(session.createSelectionQuery(hql, String.class).getResultCount())
                    .isEqualTo(3);
            assertThat(session.createSelectionQuery(hql).list()).isEqualTo(all);
            assertThat(session.createQuery(hql).unwrap(Query.class).list()).isEqualTo(all);
            assertThat(session.createNativeQuery(sql).getResultStream().toList())
                    .isEqualTo(all);
            session.getSessionFactory().addNamedQuery("titles", session.createQuery(hql, String.class));
            assertThat(session.createNamedQuery("titles", String.class).list()).isEqualTo(all);
            assertThat(session.createNamedQuery("titles").list()).isEqualTo(all);
            assertThat(session.createNamedSelectionQuery("titles").list()).isEqualTo(all);
        });
    }

    @Test
    void nativeQueryOnAViewOrAFunctionSeesTheDraft() {
        observer.execute("create or replace view board_names as select name from board where id = -1");
        observer.execute(
                "create or replace function first_name() returns text language sql as 'select name from board where id = -1'");

        for (String sql : List.of("select name from board_names", "select first_name() from account where id = 1")) {
            assertThat(unit.call(() -> entityManager.createNativeQuery(sql).getSingleResult()))
                    .isEqualTo("edited");
        }
    }

    @Test
    void newIdentityEntityCanBeAParameter() {
        Note cover = unit.call(() -> notes.save(new Note("cover")));
        Card onlyCascaded = unit.call(() -> board.add("c"));
        unit.run(() -> board.setCover(cover));

        assertThat(unit.call(() -> boards.findByCover(cover))).containsExactly(board);
        assertThat(unit.call(() -> entityManager
                        .createQuery("from Board b where :card member of b.cards", Board.class)
                        .setParameter("card", onlyCascaded)
                        .getResultList()))
                .containsExactly(board);
        assertThat(cover.getId()).isNull();
        assertThat(onlyCascaded.getId()).isNull();
    }

    @Test
    void derivedDeleteAndDeleteAllReachPendingRows() {
        unit.run(() -> {
            notes.save(new Note("derived"));
            assertThat(notes.deleteByText("derived")).isEqualTo(1);
            cards.save(new Card(board, "c"));
            cards.deleteAll();
        });
        unit.save();

        assertThat(noteTexts()).containsExactly("n1", "n2");
        assertThat(cardTitles()).isEmpty();
    }

    @Test
    void deletedChildThatItsParentStillHoldsIsNeverInserted() {
        Card card = unit.call(() -> board.add("c"));
        unit.run(() -> cards.deleteByTitle("c"));

        assertThatThrownBy(unit::save).hasMessageContaining("Take it out of that association too");
        unit.run(() -> board.getCards().remove(card));
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b");
    }

    @Test
    void queryOnAnotherTableCostsOneStatement(ScopeProbe probe) {
        probe.assertStatementCount(1, () -> unit.run(notes::findAll));
        probe.assertStatementCount(1, () -> unit.run(cards::nativeTitles));
        probe.assertStatementCount(
                1,
                () -> unit.run(() -> entityManager
                        .createNativeQuery("select count(*), max(lower(text)) from note n, account a where (n.id < 0)")
                        .getResultList()));
    }

    @Test
    void invalidDraftFailsTheQueryAsItWouldTheSaveAndStays() {
        Map<String, Class<?>> names = Map.of(
                " ",
                jakarta.validation.ConstraintViolationException.class,
                "two",
                DataIntegrityViolationException.class);
        names.forEach((name, type) -> {
            unit.run(() -> board.setName(name));

            assertThatThrownBy(() -> unit.run(boards::findAll))
                    .isInstanceOf(type)
                    .hasMessageContainingAll("ran a query", "flush mode COMMIT");
            assertThatThrownBy(() -> unit.run(() -> boards.saveAndFlush(board))).isInstanceOf(type);

            assertThat(board.getName()).isEqualTo(name);
            assertThat(unit.call(() -> boards.findStoredByName("one"))).hasSize(1);
        });
        unit.run(() -> board.setName("valid"));
        unit.save();
        assertThat(boardNames()).containsExactly("valid", "two");
    }

    @Test
    void failedSaveAndFlushOfAParentKeepsItsNewChildrenPending() {
        Card card = unit.call(() -> board.add("c"));
        unit.run(() -> board.setName("two"));

        assertThatThrownBy(() -> unit.run(() -> boards.saveAndFlush(board)))
                .isInstanceOf(DataIntegrityViolationException.class);

        assertThat(card.getId()).isNull();
        unit.run(() -> board.setName("valid"));
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b", "c");
    }

    @Test
    void conflictFailsTheQueryAndCanBeResolved() {
        observer.update("update board set colour = 'red', version = 1 where id = -1");

        assertThatThrownBy(() -> unit.run(boards::findAll))
                .isInstanceOfSatisfying(
                        SaveConflictException.class,
                        conflict -> assertThat(conflict.getConflicts()).hasSize(1))
                .hasMessageContaining("ran a query");

        assertThat(unit.merge()).isEmpty();
        assertThat(unit.call(() -> boards.findByName("edited"))).hasSize(1);
    }

    @Test
    void rowsThatAnotherTransactionHoldsEndTheWaitWithAnError() throws SQLException {
        try (Connection other = DATABASE.unpooled().getConnection();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("select 1 from board for update");

            assertThatThrownBy(() -> unit.run(boards::findAll))
                    .isInstanceOf(PessimisticLockingFailureException.class)
                    .hasMessageContaining("ran a query");
        }
        unit.save();
        assertThat(boardNames()).containsExactly("edited", "two");
    }

    @Test
    void jdbcReadAfterAFlushIsRefusedInThatServiceAlone() {
        Runnable read = () -> jdbc.queryForList("select name from board");

        assertThatThrownBy(() -> unit.run(() -> services.readWrite(() -> {
                    boards.flush();
                    read.run();
                })))
                .isInstanceOf(SaveRequiredException.class)
                .hasMessageContaining("after a flush");
        assertThatThrownBy(() -> unit.run(() -> {
                    boards.flush();
                    read.run();
                }))
                .isInstanceOf(SaveRequiredException.class);

        unit.run(() -> {
            services.readWrite(boards::flush);
            read.run();
        });
    }

    @Test
    void refreshAfterAFlushDoesNotDropTheEdit() {
        assertThatThrownBy(() -> unit.run(() -> {
                    entityManager.flush();
                    entityManager.refresh(board);
                }))
                .isInstanceOf(SaveRequiredException.class);

        assertThat(board.getName()).isEqualTo("edited");
    }

    @Test
    void streamGoesOnWhileItsLoopEditsAndQueries() {
        List<Long> counts = unit.call(() -> {
            try (Stream<Card> all = cards.streamByOrderByTitle()) {
                return all.map(card -> {
                            notes.save(new Note("for " + card.getTitle()));
                            return notes.count();
                        })
                        .toList();
            }
        });

        assertThat(counts).containsExactly(3L, 4L);
    }

    @Test
    void scrolledQueryIsRefusedRatherThanStale() {
        assertThatThrownBy(() -> unit.run(() -> entityManager
                        .unwrap(Session.class)
                        .createSelectionQuery("from Board", Board.class)
                        .scroll()
                        .next()))
                .hasMessageContaining("Run it inside unitOfWork.preview");
    }
}
