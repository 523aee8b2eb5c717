package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.Change;
import io.github.workscope.SaveRequiredException;
import io.github.workscope.Savepoint;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Account;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Footnote;
import io.github.workscope.tests.domain.Note;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.LockModeType;
import java.util.List;
import org.hibernate.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

@Tag("entity-state")
class JoinedWorkTest extends EditedScreen {

    @Autowired
    private Fixtures.Call call;

    @Autowired
    private TransactionTemplate template;

    @Test
    void editsSurviveAReadOnlyServiceThatThrows() {
        fails(() -> services.readOnly(() -> {
            boards.findAll();
            context.publishEvent("never");
            throw new IllegalArgumentException();
        }));
        board.setColour("red");
        unit.save();
        assertThat(column("select name || colour from board where id = -1")).containsExactly("editedred");
        assertThat(journal.entries()).isEmpty();
    }

    @Test
    void halfDoneTransferIsUndoneHoweverItWasDeclared() {
        Runnable transfer = () -> {
            accounts.findById(1L).orElseThrow().add(-10);
            board.setName("half done");
            board.getCards().clear();
            notes.save(new Note("half done"));
            notes.deleteById(-2L);
            context.publishEvent("never");
            throw new IllegalArgumentException();
        };
        fails(() -> services.readWrite(transfer));
        fails(() -> call.run(transfer::run));
        fails(() -> template.executeWithoutResult(status -> transfer.run()));
        fails(() -> services.readOnly(() -> services.readWrite(transfer)));
        fails(() -> services.readOnly(() -> template.executeWithoutResult(status -> transfer.run())));
        fails(() -> template.executeWithoutResult(status -> services.readWrite(transfer)));
        assertThatThrownBy(() ->
                        unit.run(() -> services.readWrite(() -> catchThrowable(() -> services.readWrite(transfer)))))
                .isInstanceOf(UnexpectedRollbackException.class);
        unit.save();
        assertThat(boardNames()).contains("edited");
        assertThat(balances()).containsExactly("100", "0");
        assertThat(cardTitles()).containsExactly("a", "b");
        assertThat(noteTexts()).containsExactly("n1", "n2");
        assertThat(journal.entries()).isEmpty();
    }

    @Test
    void serviceThatSwallowsAFailedTransactionSaysSoAndIsUndone() {
        Runnable halfDone = () -> {
            board.setName("half done");
            throw new IllegalArgumentException();
        };
        List<Runnable> inner = List.of(
                () -> catchThrowable(() -> services.readWrite(halfDone)),
                () -> catchThrowable(() -> call.run(halfDone::run)),
                () -> catchThrowable(() -> template.executeWithoutResult(status -> halfDone.run())),
                () -> template.executeWithoutResult(status -> {
                    board.setName("half done");
                    status.setRollbackOnly();
                }));
        for (Runnable swallowing : inner) {
            List<Fixtures.Code> outer = List.of(
                    () -> services.readWrite(swallowing),
                    () -> services.readOnly(swallowing),
                    () -> call.run(swallowing::run),
                    () -> call.readOnly(() -> {
                        swallowing.run();
                        unit.save();
                        return null;
                    }),
                    () -> services.lenient(() -> {
                        swallowing.run();
                        throw new IllegalArgumentException();
                    }),
                    () -> services.readOnly(() -> {
                        swallowing.run();
                        unit.save();
                    }));
            for (Fixtures.Code service : outer) {
                assertThat(unit.call(() -> catchThrowable(service::run)))
                        .as("service %d, inner %d", outer.indexOf(service), inner.indexOf(swallowing))
                        .isInstanceOf(UnexpectedRollbackException.class);
                assertThat(board.getName()).isEqualTo("edited");
            }
        }
        assertThat(boardNames()).contains("one");
        unit.save();
        assertThat(boardNames()).contains("edited");
    }

    @Test
    void serviceThatAsksForItsOwnRollbackIsUndoneQuietly() {
        unit.run(() -> services.readWrite(() -> {
            notes.save(new Note("withdrawn"));
            TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
        }));
        unit.save();
        assertThat(noteTexts()).containsExactly("n1", "n2");
    }

    @Test
    void writersInsideAReadOnlyServiceAreUndoneWhenItFails() {
        fails(() -> services.readOnly(() -> {
            notes.save(new Note("by a repository"));
            services.readWrite(() -> board.setColour("by a service"));
            template.executeWithoutResult(status -> board.setName("by a template"));
            throw new IllegalArgumentException();
        }));
        unit.save();
        assertThat(noteTexts()).containsExactly("n1", "n2");
        assertThat(column("select concat(name, colour) from board where id = -1"))
                .containsExactly("edited");
    }

    @Test
    void serviceThatDoesNotRollBackKeepsItsWork() {
        fails(() -> services.lenient(() -> {
            board.setColour("kept");
            throw new IllegalArgumentException();
        }));
        assertThat(board.getColour()).isEqualTo("kept");
    }

    @Test
    void serviceThatSavedMidwayIsUndoneOnlyBackToThatSave() {
        fails(() -> services.readWrite(() -> {
            board.setColour("saved");
            unit.save();
            board.setColour("half done");
            throw new IllegalArgumentException();
        }));
        assertThat(board.getColour()).isEqualTo("saved");
        assertThat(unit.hasChanges()).isFalse();
    }

    @Test
    void failedServiceDoesNotBringBackWhatWasCancelledMeanwhile() {
        Savepoint savepoint = unit.savepoint();
        for (Runnable cancel : List.<Runnable>of(savepoint::rollback, unit::revert)) {
            board.setColour("cancelled");
            fails(() -> services.readWrite(() -> {
                cancel.run();
                board.setColour("half done");
                throw new IllegalArgumentException();
            }));
            assertThat(board.getColour()).isNull();
        }
        assertThatThrownBy(savepoint::rollback).hasMessageContaining("a revert");
    }

    @Test
    void callbackFindsTheResourceThatWasBoundForIt() {
        Object key = new Object();
        unit.run(() -> {
            TransactionSynchronizationManager.bindResource(key, "outbox");
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCommit() {
                    journal.add(TransactionSynchronizationManager.unbindResource(key));
                }
            });
        });
        assertThat(TransactionSynchronizationManager.hasResource(key)).isFalse();
        unit.save();
        assertThat(journal.entries()).containsExactly("outbox");
    }

    @Test
    void discardFromABeforeCommitCallbackStoresNothing() {
        assertThatThrownBy(() -> unit.save(() ->
                        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                            @Override
                            public void beforeCommit(boolean readOnly) {
                                unit.discard();
                            }
                        })))
                .isInstanceOf(ScopeEndedException.class);
        assertThat(boardNames()).contains("one");
    }

    @Test
    void undoThatCannotBeExactBlocksSavesUntilRevert() {
        fails(() -> {
            template.executeWithoutResult(status -> board.setColour("first"));
            template.executeWithoutResult(status -> {
                throw new IllegalArgumentException();
            });
        });
        assertThatThrownBy(unit::save).hasMessageContaining("Call revert()");
        unit.revert();
        board.setColour("after");
        unit.save();
        assertThat(column("select name || colour from board where id = -1")).containsExactly("oneafter");
    }

    @Test
    void callInsideAScreenWaitsForItsSave() throws Exception {
        unit.run(() -> call.get(() -> notes.save(new Note("pending"))));
        assertThat(noteTexts()).doesNotContain("pending");
        unit.save();
        assertThat(noteTexts()).contains("pending");
    }

    @Test
    void independentWorkCommitsAtOnceWithoutTheScreensEdits() {
        unit.run(() -> services.requiresNew(() -> notes.save(new Note("a"))));
        unit.run(() -> workscopes.runAndCommit(() -> notes.save(new Note("b"))));
        assertThatThrownBy(() -> unit.save(() -> {
                    services.requiresNew(() -> notes.save(new Note("c")));
                    workscopes.runAndCommit(() -> notes.save(new Note("d")));
                    throw new IllegalArgumentException();
                }))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> unit.run(() -> services.requiresNew(unit::save)))
                .hasMessageContaining("independent transaction");
        assertThat(noteTexts()).containsExactly("a", "b", "c", "d", "n1", "n2");
        assertThat(boardNames()).contains("one");
    }

    @Test
    void whatCannotWaitNeedsASaveAndWorksInsideOne() {
        observer.execute(
                "create or replace procedure credit() language sql as 'update account set balance = balance + 1'");
        List<Runnable> immediate = List.of(
                () -> notes.saveAndFlush(new Note("flushed")),
                () -> entityManager.flush(),
                () -> boards.paintAll("blue"),
                () -> entityManager
                        .createNativeQuery("update account set balance = balance + 1")
                        .executeUpdate(),
                () -> jdbc.update("update account set balance = balance + 1"),
                () -> jdbc.update("update account set balance = balance + ?", 1),
                () -> jdbc.batchUpdate(
                        "update account set balance = balance + 1", "update account set balance = balance + 1"),
                () -> jdbc.execute("update account set balance = balance + 1"),
                () -> entityManager
                        .unwrap(Session.class)
                        .doWork(connection ->
                                connection.createStatement().executeUpdate("update account set balance = balance + 1")),
                () -> entityManager
                        .createNativeQuery("update account set balance = balance + 1 returning id")
                        .getResultList(),
                () -> jdbc.queryForList("update account set balance = balance + 1 returning id"),
                () -> entityManager.createStoredProcedureQuery("credit").execute(),
                () -> boards.findLockedById(-2),
                () -> entityManager.lock(board, LockModeType.PESSIMISTIC_WRITE),
                () -> entityManager.refresh(notes.findById(-2L).orElseThrow(), LockModeType.PESSIMISTIC_WRITE),
                () -> entityManager.find(Note.class, -2L, LockModeType.PESSIMISTIC_WRITE),
                () -> entityManager.find(Note.class, -2L, LockModeType.PESSIMISTIC_WRITE, CacheRetrieveMode.BYPASS));
        for (int i = 0; i < immediate.size(); i++) {
            Runnable action = immediate.get(i);
            assertThat(catchThrowable(() -> unit.run(action)))
                    .as("action " + i)
                    .isInstanceOf(SaveRequiredException.class);
        }
        assertThat(balances()).containsExactly("100", "0");
        assertThat(unit.changes()).extracting(Change::entity).containsExactly(board);

        immediate.forEach(unit::save);
        assertThat(balances()).containsExactly("110", "10");
        assertThat(noteTexts()).containsExactly("flushed", "n1", "n2");
        assertThat(column("select name || colour from board where id = -1")).containsExactly("editedblue");
        assertThat(board.getColour()).isEqualTo("blue");
    }

    @Test
    void jdbcQueriesWorkOutsideASave() {
        unit.run(() -> {
            assertThat(jdbc.queryForObject("select name from board where id = ?", String.class, -1))
                    .isEqualTo("one");
            jdbc.execute(" /* hint */ select 1");
        });
    }

    @Test
    void transactionalEventFiresOnceAfterTheRealCommit() {
        journal.afterCommit(event -> journal.add(boardNames().get(0)));
        unit.run(() -> services.readWrite(() -> context.publishEvent("event")));
        faults.atCommit(Faults.Kind.SQL_ERROR);
        assertThatThrownBy(unit::save).isInstanceOf(DataAccessException.class);
        assertThat(journal.entries()).isEmpty();
        unit.save();
        unit.save();
        assertThat(journal.entries()).containsExactly("event", "edited");
    }

    @Test
    void cancelledWorkFiresOnlyRollbackListeners() {
        unit.run(() -> services.readWrite(() -> {
            context.publishEvent("never");
            context.publishEvent(new StringBuilder("work"));
        }));
        unit.discard();
        assertThat(journal.entries()).containsExactly("rolled back work");
    }

    @Test
    void saveReachedThroughAnotherScreenStillFiresTheEvents() {
        try (UnitOfWork dialog = workscopes.open()) {
            unit.run(() -> {
                context.publishEvent("parent");
                dialog.run(() -> {
                    context.publishEvent("dialog");
                    unit.save(() -> dialog.run(() -> unit.run(() -> jdbc.update("update account set balance = 7"))));
                });
            });
        }
        assertThat(journal.entries()).containsExactly("parent");
        assertThat(balances()).containsExactly("7", "7");
    }

    @Test
    void afterCommitListenersWriteCommitsByItself() {
        journal.afterCommit(event -> notes.save(new Note("listener")));
        unit.save(() -> context.publishEvent("event"));
        assertThat(noteTexts()).contains("listener");
        assertThat(unit.hasChanges()).isFalse();
    }

    @Test
    void domainEventsFireOnceWithOrWithoutARepositorySave() {
        Account first = unit.call(() -> accounts.findById(1L).orElseThrow());
        first.add(1);
        unit.run(() -> accounts.save(first));
        first.add(2);
        Savepoint savepoint = unit.savepoint();
        first.add(99);
        savepoint.rollback();
        faults.atCommit(Faults.Kind.SQL_ERROR);
        assertThatThrownBy(unit::save).isInstanceOf(DataAccessException.class);
        unit.save();
        first.add(98);
        unit.revert();
        unit.save();
        assertThat(journal.entries()).containsExactly(new Account.Booked(1, 1), new Account.Booked(1, 2));
        assertThat(balances()).containsExactly("103", "0");
    }

    @Test
    void entityThatDerivesItsIdFromAPendingOneIsPersistedInsideTheSave() {
        Note note = unit.call(() -> notes.save(new Note("pending")));
        assertThatThrownBy(() -> unit.run(() -> entityManager.persist(new Footnote(note))))
                .isInstanceOf(SaveRequiredException.class);
        unit.save(() -> entityManager.persist(new Footnote(note)));
        assertThat(column("select text from note join footnote on note_id = id"))
                .containsExactly("pending");
    }

    @Test
    void repositorySaveOfAParentKeepsItsNewChildTheSameObject() {
        Card card = board.add("first title");
        unit.run(() -> boards.save(board));
        card.setTitle("second title");
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b", "second title");
    }

    @Test
    void independentServiceThatFailsUndoesNothingInTheScreen() {
        unit.run(() -> services.readWrite(() -> {
            board.setColour("kept");
            catchThrowable(() -> services.requiresNew(() -> {
                throw new IllegalArgumentException();
            }));
        }));
        unit.save();
        assertThat(column("select name || colour from board where id = -1")).containsExactly("editedkept");
    }

    @Test
    void mergeByEntityNameKeepsANewChildTheSameObject() {
        Card card = board.add("first title");
        unit.run(() -> entityManager.unwrap(Session.class).merge(Board.class.getName(), board));
        card.setTitle("second title");
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b", "second title");
    }

    @Test
    void eachOfSeveralTemplatesThatFailInTurnIsUndone() {
        unit.run(() -> List.of("first", "second").forEach(colour -> {
            board.setColour(colour);
            fails(() -> template.executeWithoutResult(status -> {
                board.setName("half done");
                throw new IllegalArgumentException();
            }));
        }));
        unit.save();
        assertThat(column("select name || colour from board where id = -1")).containsExactly("editedsecond");
    }

    @Test
    void clearKeepsEditsAndDetachRefusesThem() {
        Note clean = note(unit, -2);
        board.getCards().get(0).setTitle("edited");
        unit.run(() -> entityManager.clear());
        unit.save();
        assertThat(boardNames()).contains("edited");

        board.getCards().get(1).setTitle("also edited");
        assertThatThrownBy(() -> unit.run(() -> entityManager.detach(board)))
                .hasMessageContaining("cannot detach a Card that has unsaved changes");
        unit.run(() -> entityManager.detach(clean));
        assertThat(note(unit, -2)).isNotSameAs(clean);
        unit.save();
        assertThat(cardTitles()).containsExactly("edited", "also edited");
    }

    @Test
    void eventOfAReadOnlyServiceIsWithdrawnAlthoughItRolledBackASavepoint() {
        try (UnitOfWork screen = workscopes.open()) {
            assertThatThrownBy(() -> screen.run(() -> services.readOnly(() -> {
                        context.publishEvent("withdrawn");
                        Savepoint savepoint = screen.savepoint();
                        services.readWrite(() -> notes.save(new Note("cancelled")));
                        savepoint.rollback();
                        throw new IllegalArgumentException();
                    })))
                    .isInstanceOf(IllegalArgumentException.class);

            screen.save(() -> notes.save(new Note("kept")));
        }

        assertThat(journal.entries()).isEmpty();
        assertThat(noteTexts()).containsExactly("kept", "n1", "n2");
    }

    @Test
    void saveIsRefusedBelowAServiceThatHasAskedForARollback() {
        try (UnitOfWork screen = workscopes.open()) {
            assertThatThrownBy(() -> screen.run(() -> services.readWrite(() -> {
                        notes.save(new Note("cancelled"));
                        TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
                        services.readWrite(screen::save);
                    })))
                    .isInstanceOf(UnexpectedRollbackException.class)
                    .hasMessageContaining("has asked for a rollback");

            screen.save();
        }

        assertThat(noteTexts()).containsExactly("n1", "n2");
    }
}
