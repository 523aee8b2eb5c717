package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.Fixtures.Editor;
import io.github.workscope.tests.domain.Account;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Contract;
import io.github.workscope.tests.domain.Contracts;
import io.github.workscope.tests.domain.Note;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.UnexpectedRollbackException;

@Tag("entity-state")
class FailedSaveTest extends SharedApplication {

    @ParameterizedTest
    @ValueSource(strings = {"", "two"})
    void correctedSaveStoresAllFiveEditsOnce(String badName) {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);
            board.getCards().get(0).setTitle("edited");
            board.getCards().remove(1);
            Card added = board.add("added");
            board.getLabels().add("label");
            Note note = unit.call(() -> notes.save(new Note("new")));
            board.setName(badName);
            assertThatThrownBy(unit::complete)
                    .isInstanceOfAny(
                            jakarta.validation.ConstraintViolationException.class,
                            DataIntegrityViolationException.class);

            assertThat(unit.isOpen()).isTrue();
            assertThat(cardTitles()).containsExactly("a", "b");
            assertThat(board(unit, -1)).isSameAs(board);
            assertThat(added.getId()).isNull();
            assertThat(note.getId()).isNull();
            assertThat(board.getVersion()).isZero();
            assertThat(unit.call(() -> board.getCover().getText())).isEqualTo("n1");
            board.setName("corrected");
            unit.save();
            assertThat(unit.hasChanges()).isFalse();
            unit.save();
        }
        assertThat(column("select name || version from board where id = -1")).containsExactly("corrected1");
        assertThat(cardTitles()).containsExactly("edited", "added");
        assertThat(column("select labels from board_labels")).containsExactly("label");
        assertThat(noteTexts()).containsExactly("n1", "n2", "new");
    }

    @Test
    void newEntityIsInsertedWithItsCorrectedValue() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = unit.call(() -> boards.save(new Board("one")));
            board.add("child");
            assertThatThrownBy(unit::save).isInstanceOf(DataIntegrityViolationException.class);
            board.setName("three");
            unit.save();
        }
        assertThat(column("select name || version from board where id > 0")).containsExactly("three0");
        assertThat(cardTitles()).containsExactly("a", "b", "child");
    }

    @Test
    void repeatedSaveDecrementsStockOnce() {
        try (UnitOfWork unit = workscopes.open()) {
            Note note = note(unit, -2);
            Note receipt = new Note("receipt");
            Runnable sell = () -> {
                accounts.findById(1L).orElseThrow().add(-1);
                notes.save(receipt);
                jdbc.update("update account set balance = balance + 1 where id = 2");
            };
            note.setCode("taken");
            assertThatThrownBy(() -> unit.save(sell)).isInstanceOf(DataIntegrityViolationException.class);
            assertThat(receipt.getId()).isNull();
            note.setCode("free");
            unit.save(sell);
        }
        assertThat(balances()).containsExactly("99", "1");
        assertThat(noteTexts()).containsExactly("n1", "n2", "receipt");
        assertThat(journal.entries()).containsExactly(new Account.Booked(1, -1));
    }

    @Test
    void rowsReadAfterAFlushThatWasRolledBackAreReadAgain() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);
            List<Note> read = new ArrayList<>();
            assertThatThrownBy(() -> unit.save(() -> {
                        jdbc.update("update note set text = 'never stored'");
                        jdbc.update(
                                "insert into card (id, version, title, board_id) values (-9, 0, 'never stored', -1)");
                        read.add(notes.findById(-2L).orElseThrow());
                        assertThat(board.getCards()).hasSize(3);
                        throw new IllegalArgumentException();
                    }))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThat(read.get(0).getText()).isEqualTo("n2");
            assertThat(board.getCards()).extracting(Card::getTitle).containsExactly("a", "b");
            assertThat(unit.hasChanges()).isFalse();
        }
    }

    @Test
    void connectionKilledAtAnyStatementStoresOnceOnTheNextTry() {
        for (int statement = 0; ; statement++) {
            resetRows();
            try (UnitOfWork unit = editedUnit()) {
                faults.atStatement(statement, Faults.Kind.KILLED_BEFORE);
                Throwable failure = catchThrowable(unit::save);
                if (!faults.disarm()) {
                    assertThat(statement).isGreaterThan(3);
                    return;
                }
                assertThat(failure).isInstanceOfAny(DataAccessException.class, TransactionException.class);
                assertThat(boardNames()).contains("one");
                unit.save();
            }
            assertStoredOnce();
        }
    }

    @Test
    void commitWithNoAnswerSaysSoAndIsNeverStoredTwice() {
        try (UnitOfWork unit = editedUnit()) {
            faults.atCommit(Faults.Kind.KILLED_AFTER);
            assertThatThrownBy(unit::save)
                    .isInstanceOf(TransactionSystemException.class)
                    .hasMessageContaining("it is unknown whether the save was stored");
            assertThatThrownBy(unit::save)
                    .hasMessage(
                            "Screen 'unit of work' has found that its last save, which lost its connection, was"
                                    + " stored after all. Nothing was written now. Call revert() to drop the pending changes and read what is stored.");
            unit.revert();
            assertThat(board(unit, -1).getCards()).extracting(Card::getTitle).containsExactly("a", "b", "added");
            unit.save();
        }
        assertStoredOnce();
    }

    @Test
    void swallowedErrorFailsTheSave() throws Exception {
        try (Screen<Editor> screen = workscopes.open(Editor.class)) {
            screen.viewModel().load(-1).setName("kept");
            List<Runnable> failures = List.of(
                    () -> jdbc.queryForObject("select 1 / 0", Integer.class),
                    () -> entityManager.createNativeQuery("select 1 / 0").getResultList(),
                    () -> services.readWrite(() -> {
                        throw new IllegalArgumentException();
                    }),
                    () -> screen.save(() -> {
                        throw new IllegalArgumentException();
                    }));
            for (Runnable failure : failures) {
                assertThatThrownBy(() -> screen.viewModel().saveWith(() -> {
                            context.publishEvent("never");
                            catchThrowable(failure::run);
                        }))
                        .isInstanceOf(UnexpectedRollbackException.class);
            }
            assertThat(boardNames()).contains("one");
            screen.save();
        }
        assertThat(boardNames()).contains("kept");
        assertThat(journal.entries()).isEmpty();
    }

    @Test
    void declaredSaveHasItsIsolationTimeoutAndRollbackRules() {
        try (Screen<Editor> screen = workscopes.open(Editor.class)) {
            Editor editor = screen.viewModel();
            editor.load(-1).setName("kept");
            assertThatThrownBy(() -> editor.saveStrictly(() -> entityManager
                            .createNativeQuery("select 1 from pg_sleep(30)")
                            .getResultList()))
                    .hasMessageMatching("(?is).*(canceling statement|timeout).*");
            assertThatThrownBy(() -> editor.saveWith(() -> {
                        throw new IOException();
                    }))
                    .isInstanceOf(IOException.class);
            assertThat(boardNames()).contains("one");
            assertThatThrownBy(() -> editor.saveLeniently(() -> {
                        throw new IllegalArgumentException();
                    }))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThat(boardNames()).contains("kept");
            assertThat(editor.saveStrictly(() -> jdbc.queryForObject("show transaction_isolation", String.class)))
                    .isEqualTo("serializable");
            screen.save(() -> {
                assertThat(jdbc.queryForObject("show transaction_isolation", String.class))
                        .isEqualTo("read committed");
                entityManager.createNativeQuery("select 1 from pg_sleep(1.1)").getResultList();
            });
        }
    }

    @Test
    void auditedEntitySavedTwiceWithAFailedTryBetweenHasTwoRevisions(
            @Autowired Contracts contracts, @Autowired AtomicReference<String> user) {
        try (UnitOfWork unit = workscopes.open()) {
            user.set("first");
            Contract contract = unit.call(() -> contracts.save(new Contract("draft")));
            unit.save();
            contract.setTerms("final");
            for (Faults.Kind kind : List.of(Faults.Kind.SQL_ERROR, Faults.Kind.KILLED_BEFORE)) {
                user.set("failing");
                faults.atCommit(kind);
                assertThat(catchThrowable(unit::save)).isNotNull();
                faults.atStatement(kind == Faults.Kind.SQL_ERROR ? 1 : 2, kind);
                assertThat(catchThrowable(unit::save)).isNotNull();
                assertThat(contract.getEditor()).isEqualTo("first");
            }
            user.set("second");
            unit.save();
        }
        assertThat(column("select terms from contract_aud order by rev")).containsExactly("draft", "final");
        assertThat(column("select author || ' ' || editor from contract")).containsExactly("first second");
    }

    @Test
    void saveAfterACommitWithNoAnswerWaitsUntilTheDatabaseCanBeAsked() {
        try (UnitOfWork unit = workscopes.open()) {
            board(unit, -1).add("once");
            faults.atCommit(Faults.Kind.KILLED_BEFORE);
            assertThatThrownBy(unit::save).hasMessageContaining("it is unknown whether");
            faults.atStatement(0, Faults.Kind.SQL_ERROR);
            assertThatThrownBy(unit::save)
                    .isInstanceOf(TransactionSystemException.class)
                    .hasMessageContaining("could not ask the database");
            assertThat(cardTitles()).containsExactly("a", "b");
            await().pollInSameThread()
                    .ignoreException(TransactionSystemException.class)
                    .untilAsserted(unit::save);
        }
        assertThat(cardTitles()).containsExactly("a", "b", "once");
    }

    @Test
    void screenDiscardedAfterACommitWithNoAnswerClaimsNeitherOutcome() {
        try (UnitOfWork unit = workscopes.open()) {
            board(unit, -1).setName("perhaps");
            unit.run(() -> {
                context.publishEvent("committed");
                context.publishEvent(new StringBuilder("work"));
            });
            faults.atCommit(Faults.Kind.KILLED_AFTER);
            assertThatThrownBy(unit::save).hasMessageContaining("it is unknown whether");
            unit.discard();
        }
        assertThat(journal.entries()).isEmpty();
    }

    @Test
    void rowsThatCouldNotBeReadAgainAfterARollbackAreReadBeforeTheNextSave() {
        try (UnitOfWork unit = workscopes.open()) {
            AtomicReference<Board> read = new AtomicReference<>();
            assertThatThrownBy(() -> unit.save(() -> {
                        jdbc.update("update board set colour = 'rolled back'");
                        read.set(boards.findById(-1L).orElseThrow());
                        faults.atStatement(0, Faults.Kind.SQL_ERROR);
                        throw new IllegalArgumentException();
                    }))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThat(faults.disarm()).isTrue();
            read.get().setName("edited");
            unit.save();
        }
        assertThat(column("select concat(name, colour) from board where id = -1"))
                .containsExactly("edited");
    }

    @Test
    void nothingPendingReachesTheSharedCache(@Autowired Contracts contracts) {
        long id = contracts.save(new Contract("stored")).getId();
        Supplier<String> seenByOthers =
                () -> contracts.findById(id).orElseThrow().getTerms();
        try (UnitOfWork unit = workscopes.open()) {
            unit.call(() -> contracts.findById(id).orElseThrow()).setTerms("pending");
            long added =
                    unit.call(() -> contracts.save(new Contract("pending"))).getId();
            unit.run(() -> entityManager
                    .createQuery("from Contract")
                    .setHint("org.hibernate.cacheable", true)
                    .getResultList());
            unit.refresh();
            assertThat(context.getBean(SessionFactory.class).getCache().containsEntity(Contract.class, id))
                    .isTrue();
            assertThat(seenByOthers.get()).isEqualTo("stored");
            faults.atCommit(Faults.Kind.SQL_ERROR);
            assertThatThrownBy(unit::save).isInstanceOf(DataAccessException.class);
            assertThat(seenByOthers.get()).isEqualTo("stored");
            assertThat(contracts.findById(added)).isEmpty();
            unit.save();
            assertThat(seenByOthers.get()).isEqualTo("pending");
        }
    }

    private UnitOfWork editedUnit() {
        UnitOfWork unit = workscopes.open();
        Board board = board(unit, -1);
        board.setName("edited");
        board.add("added");
        note(unit, -2).setText("edited");
        unit.run(() -> context.publishEvent("event"));
        return unit;
    }

    private void assertStoredOnce() {
        assertThat(boardNames()).contains("edited");
        assertThat(cardTitles()).containsExactly("a", "b", "added");
        assertThat(noteTexts()).containsExactly("edited", "n1");
        assertThat(journal.entries()).containsExactly("event");
    }
}
