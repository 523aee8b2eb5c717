package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Contract;
import io.github.workscope.tests.domain.Trip;
import java.util.List;
import org.hibernate.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Clears, moves and one-to-ones leave the same rows in a screen as in a plain transaction. */
class LikePlainHibernateTest extends SharedApplication {

    private static final String BOARDS = "select name || ':' || coalesce(colour, '-') from board order by name";
    private static final String CARDS = "select title || ':' || board_id from card order by title";

    @ParameterizedTest
    @ValueSource(strings = {"find", "reference", "multiple", "parent"})
    void newRowIsFreshAfterAClearHoweverItIsReached(String way) {
        sameInASave(BOARDS, () -> {
            Card card = cards.findById(-2L).orElseThrow();
            Board added = boards.save(new Board("new"));
            card.setBoard(added);
            entityManager.flush();
            jdbc.update("update board set colour = 'red' where name = 'new'");
            entityManager.clear();
            Board found = switch (way) {
                case "find" -> entityManager.find(Board.class, added.getId());
                case "reference" -> entityManager.getReference(Board.class, added.getId());
                case "multiple" ->
                    entityManager
                            .unwrap(Session.class)
                            .findMultiple(Board.class, List.of(added.getId()))
                            .get(0);
                default -> entityManager.getReference(Card.class, -2L).getBoard();
            };
            found.setName("was " + found.getColour());
        });
    }

    @Test
    void auditedRowsSurviveAClear() {
        sameInASave("select terms || revtype from contract_aud order by 1", () -> {
            entityManager.persist(new Contract("first"));
            entityManager.flush();
            entityManager.clear();
            entityManager.persist(new Contract("second"));
        });
    }

    @Test
    void childThatWasMovedBackAndForthIsDeletedWhenItIsRemoved() {
        Board[] both = new Board[2];
        Card[] card = new Card[1];
        sameInCalls(
                CARDS,
                () -> {
                    both[0] = boards.findById(-1L).orElseThrow();
                    both[1] = boards.findById(-2L).orElseThrow();
                    card[0] = cards.findById(-2L).orElseThrow();
                    card[0].setBoard(both[1]);
                },
                () -> card[0].setBoard(both[0]),
                () -> card[0].setBoard(both[1]),
                () -> assertThat(both[1].getCards().remove(card[0])).isTrue());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void moveAfterTakingTheirsKeepsTheChild(boolean inOneCall) {
        try (UnitOfWork unit = workscopes.open()) {
            Board other = board(unit, -2);
            Card card = unit.call(() -> cards.findById(-2L).orElseThrow());
            unit.run(() -> card.setBoard(other));
            unit.preview(() -> boards.findWithCards(-2));
            Runnable steps = () -> {
                unit.resolve(card, Resolution.TAKE_THEIRS);
                card.setBoard(other);
            };
            if (inOneCall) {
                unit.run(steps);
            } else {
                steps.run();
            }
            unit.save();
        }
        assertThat(column(CARDS)).containsExactly("a:-2", "b:-1");
    }

    @Test
    void shownChildIsDeletedAfterAFailedSaveAndAnotherPreview() {
        try (UnitOfWork unit = workscopes.open()) {
            Board other = board(unit, -2);
            Card card = unit.call(() -> cards.findById(-2L).orElseThrow());
            unit.run(() -> card.setBoard(other));
            unit.preview(() -> boards.findWithCards(-2));
            assertThatThrownBy(() -> unit.save(() -> {
                        entityManager.flush();
                        unit.run(() -> {});
                        throw new IllegalArgumentException();
                    }))
                    .isInstanceOf(IllegalArgumentException.class);
            unit.preview(() -> unit.call(cards::count));
            unit.run(() -> other.getCards().remove(card));
            unit.save();
        }
        assertThat(column(CARDS)).containsExactly("b:-1");
    }

    @Test
    void oneToOneIsReplacedAroundQueriesAndOtherDeletes() {
        sameInASave("select name from permit", () -> {
            jdbc.update("insert into permit (id, name, trip_id) values (-1, 'old', -1)");
            Trip trip = entityManager.find(Trip.class, -1L);
            trip.permit("new");
            accounts.count();
            accounts.deleteById(2L);
            notes.count();
        });
    }

    @ParameterizedTest
    @EnumSource
    void oneToOneThatBothSidesLinkedIsResolved(Resolution resolution) {
        reset();
        try (UnitOfWork unit = workscopes.open()) {
            Trip trip = unit.call(() -> entityManager.find(Trip.class, -1L));
            unit.run(() -> trip.permit("mine"));
            observer.update("insert into permit (id, name, trip_id) values (-1, 'theirs', -1)");
            assertThatThrownBy(unit::save).isInstanceOf(SaveConflictException.class);
            unit.refresh();
            assertThatThrownBy(unit::save).isInstanceOf(SaveConflictException.class);
            assertThat(unit.merge()).hasSize(1);
            unit.resolve(trip, resolution);
            unit.save();
        }
        assertThat(column("select name from permit"))
                .containsExactly(resolution == Resolution.KEEP_MINE ? "mine" : "theirs");
    }

    @Test
    void deletingAParentThatTheyGaveAOneToOneChildIsAConflict() {
        reset();
        try (UnitOfWork unit = workscopes.open()) {
            unit.run(() -> entityManager.remove(entityManager.find(Trip.class, -1L)));
            observer.update("insert into permit (id, name, trip_id) values (-1, 'theirs', -1)");
            assertThatThrownBy(unit::save).isInstanceOf(SaveConflictException.class);
        }
    }

    private void sameInASave(String rows, Runnable work) {
        List<String> plain = plain(rows, work);
        try (UnitOfWork unit = workscopes.open()) {
            unit.save(work);
        }
        assertThat(column(rows)).isEqualTo(plain);
    }

    /** After the first step, a query that sees the draft loads the second board's cards. */
    private void sameInCalls(String rows, Runnable first, Runnable... rest) {
        List<String> plain = plain(rows, () -> {
            first.run();
            boards.findWithCards(-2);
            List.of(rest).forEach(Runnable::run);
        });
        try (UnitOfWork unit = workscopes.open()) {
            unit.run(first);
            unit.preview(() -> boards.findWithCards(-2));
            List.of(rest).forEach(unit::run);
            unit.save();
        }
        assertThat(column(rows)).isEqualTo(plain);
    }

    private List<String> plain(String rows, Runnable work) {
        reset();
        new TransactionTemplate(context.getBean(PlatformTransactionManager.class))
                .executeWithoutResult(status -> work.run());
        List<String> result = column(rows);
        reset();
        return result;
    }

    private void reset() {
        resetRows();
        observer.execute("""
                delete from leg; delete from stop; delete from guest; delete from permit; delete from trip;
                insert into trip (id, version) values (-1, 0);
                """);
    }
}
