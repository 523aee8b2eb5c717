package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.WorkscopeException;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Note;
import jakarta.persistence.FlushModeType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;

/** What a screen does after a query has seen its draft is what it would have done without that query. */
@TestPropertySource(properties = {"workscope.viewmodel.queries=pending", "workscope.viewmodel.lock-timeout=300ms"})
class AfterAPreviewTest extends EditedScreen {

    @Test
    void newChildOutlivesTheRollbackOfALaterSavepoint() {
        unit.run(() -> cards.save(new Card(board, "c")));
        var savepoint = unit.savepoint();
        unit.run(() -> boards.findWithCards(-1));
        savepoint.rollback();
        unit.save();

        assertThat(cardTitles()).containsExactly("a", "b", "c");
    }

    @Test
    void newChildOutlivesALaterServiceThatFails() {
        unit.run(() -> cards.save(new Card(board, "c")));
        fails(() -> services.readWrite(() -> {
            boards.findWithCards(-1);
            throw new IllegalArgumentException();
        }));
        unit.save();

        assertThat(cardTitles()).containsExactly("a", "b", "c");
    }

    @Test
    void cancelledChildIsNotStored() {
        var savepoint = unit.savepoint();
        unit.run(() -> cards.save(new Card(board, "c")));
        unit.run(() -> boards.findWithCards(-1));
        savepoint.rollback();
        unit.save();

        assertThat(cardTitles()).containsExactly("a", "b");
    }

    @Test
    void newChildThatAQueryHasShownInItsParentIsDeletedOnceItLeavesThatParent() {
        Card card = unit.call(() -> cards.save(new Card(board, "c")));
        unit.run(() -> boards.findWithCards(-1));
        unit.run(() -> cards.delete(card));
        assertThatThrownBy(unit::save).hasMessageContaining("Take it out of that association too");
        unit.run(() -> board.getCards().remove(card));
        unit.save();

        assertThat(cardTitles()).containsExactly("a", "b");
    }

    @Test
    void newChildCanBeGivenAnotherParent() {
        Board other = board(unit, -2);
        Card card = unit.call(() -> cards.save(new Card(board, "c")));
        unit.run(() -> boards.findWithCards(-1));
        unit.run(() -> card.setBoard(other));
        unit.run(() -> boards.findWithCards(-2));
        unit.save();

        assertThat(places()).containsExactly("a -1", "b -1", "c -2");
    }

    @Test
    void movedChildCanBeMovedBack() {
        Card card = moveFirstCard();
        unit.run(() -> boards.findWithCards(-1));
        unit.run(() -> card.setBoard(board));
        unit.save();

        assertThat(places()).containsExactly("a -1", "b -1");
    }

    @Test
    void childThatWasMovedBackOutlivesTheParentThatItVisited() {
        Card card = moveFirstCard();
        unit.run(() -> boards.findWithCards(-1));
        unit.run(() -> card.setBoard(board));
        unit.run(() -> boards.deleteById(-2L));
        unit.save();

        assertThat(places()).containsExactly("a -1", "b -1");
    }

    @Test
    void moveOutlivesTheRollbackOfALaterSavepoint() {
        moveFirstCard();
        var savepoint = unit.savepoint();
        unit.run(() -> boards.findWithCards(-1));
        savepoint.rollback();
        unit.save();

        assertThat(places()).containsExactly("a -2", "b -1");
    }

    @Test
    void cancelledMoveIsNotStored() {
        var savepoint = unit.savepoint();
        moveFirstCard();
        unit.run(() -> boards.findWithCards(-1));
        savepoint.rollback();
        unit.save();

        assertThat(places()).containsExactly("a -1", "b -1");
    }

    @Test
    void loopOverChildrenCanQuery() {
        unit.run(() -> {
            board.add("c");
            board.getLabels().addAll(List.of("x", "y", "z"));
            for (Card card : board.getCards()) {
                card.setTitle(card.getTitle() + cards.count());
            }
            for (String label : board.getLabels()) {
                notes.save(new Note(label + boards.findAll().size()));
            }
        });
        unit.save();

        assertThat(cardTitles()).containsExactly("a3", "b3", "c3");
    }

    @Test
    void rowThatAPreviewInsideASaveChangedAndLoadedIsNotStoredThatWay() {
        try {
            unit.save(() -> {
                unit.preview(() -> {
                    jdbc.update("update board set colour = 'what if' where id = -2");
                    return boards.findById(-2L);
                });
                boards.findById(-2L).orElseThrow().setName("renamed");
            });
        } catch (WorkscopeException refused) {
            assertThat(refused).hasMessageContaining("preview");
        }

        assertThat(column("select colour from board")).containsOnlyNulls();
    }

    @Test
    void saveInsideAPreviewIsRefusedAfterAServiceHasFailedThere() {
        assertThatThrownBy(() -> unit.preview(() -> {
                    assertThatThrownBy(() -> services.readWrite(() -> {
                                throw new IllegalArgumentException();
                            }))
                            .isInstanceOf(IllegalArgumentException.class);
                    unit.save();
                    return "saved";
                }))
                .hasMessageContaining("save inside a preview");
    }

    @Test
    void streamWithTheFlushModeCommitReadsStoredRows() {
        assertThat(unit.call(() -> entityManager
                        .createQuery("select name from Board order by name", String.class)
                        .setFlushMode(FlushModeType.COMMIT)
                        .getResultStream()
                        .toList()))
                .containsExactly("one", "two");
    }

    @Test
    void nativeQueryWithTheFlushModeCommitReadsStoredRows() {
        assertThat(unit.call(() -> entityManager
                        .createNativeQuery("select name from board where id = -1")
                        .setFlushMode(FlushModeType.COMMIT)
                        .getSingleResult()))
                .isEqualTo("one");
    }

    @Test
    void unionOfCriteriaSeesTheDraft() {
        assertThat(unit.call(() -> {
                    var builder = entityManager.getCriteriaBuilder();
                    var names = builder.createQuery(String.class);
                    names.select(names.from(Board.class).get("name"));
                    var texts = builder.createQuery(String.class);
                    texts.select(texts.from(Note.class).get("text"));
                    return entityManager
                            .createQuery(builder.union(names, texts))
                            .getResultList();
                }))
                .contains("edited");
    }

    @Test
    void functionInJpqlSeesTheDraft() {
        observer.execute(
                "create or replace function first_name() returns text language sql as 'select name from board where id = -1'");

        assertThat(unit.call(() -> entityManager
                        .createQuery("select function('first_name') from Account where id = 1")
                        .getSingleResult()))
                .isEqualTo("edited");
    }

    @Test
    void editedLastElementStaysBeforeTheOneThatTheyAppended() {
        observer.update("insert into board_labels (board_id, labels_order, labels) values (-1, 0, 'a'), (-1, 1, 'b')");
        unit.run(() -> board.getLabels().set(1, "B"));
        observer.update("insert into board_labels (board_id, labels_order, labels) values (-1, 2, 'c')");
        observer.update("update board set version = 1 where id = -1");

        assertThat(unit.merge()).isEmpty();
        assertThat(board.getLabels()).containsExactly("a", "B", "c");
    }

    private Card moveFirstCard() {
        return unit.call(() -> {
            Card card = cards.findById(-2L).orElseThrow();
            card.setBoard(boards.findById(-2L).orElseThrow());
            return card;
        });
    }

    private List<String> places() {
        return column("select title || ' ' || board_id from card order by title");
    }
}
