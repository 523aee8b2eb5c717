package io.github.workscope.transactions;

import static io.github.workscope.transactions.Outcome.stores;
import static io.github.workscope.transactions.Outcome.storesNothing;
import static io.github.workscope.transactions.Place.CALL;
import static io.github.workscope.transactions.Place.CALL_IN_REQUEST;
import static io.github.workscope.transactions.Place.SAVE;
import static io.github.workscope.transactions.Place.SERVICE_IN_SCREEN;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.springframework.transaction.event.TransactionPhase.AFTER_COMMIT;
import static org.springframework.transaction.event.TransactionPhase.AFTER_COMPLETION;
import static org.springframework.transaction.event.TransactionPhase.AFTER_ROLLBACK;
import static org.springframework.transaction.event.TransactionPhase.BEFORE_COMMIT;

import io.github.workscope.SaveRequiredException;
import io.github.workscope.transactions.Methods.Failure;
import io.github.workscope.transactions.Methods.Work;
import java.io.IOException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.NestedTransactionNotSupportedException;
import org.springframework.transaction.UnexpectedRollbackException;

/** What plain Spring does with each scenario, and every place where a scope does something else. */
final class Contract {

    private static final String CHECKED_ROLLS_BACK = "A checked exception rolls back a call or a save";
    private static final String CALL_HAS_A_TRANSACTION = "A call has a transaction unless it declares that it has none";
    private static final String SCREEN_IS_A_TRANSACTION = "A screen counts as a running transaction";
    private static final String SAVE_STORES_OR_THROWS = "A save that returns normally has committed";
    private static final String NEEDS_A_SAVE = "What cannot wait for the save is refused";
    private static final String FAILED_SAVE_KEEPS = "A failed save keeps the edits and callbacks from before it";
    private static final String CALLBACKS_RUN_OUTSIDE = "After-commit callbacks run outside the finished transaction";
    private static final String SERVICE_IS_ROLLED_BACK = "A screen's service has a transaction that always rolls back";

    private static final Outcome FAILS = storesNothing().andThrows(Failure.class);
    private static final Outcome ROLLS_BACK_UNEXPECTEDLY = storesNothing().andThrows(UnexpectedRollbackException.class);
    private static final String[] COMMIT_PHASES = {"beforeCommit", "beforeCompletion", "afterCommit", "committed"};
    private static final String[] COMMIT_EVENTS = {"BEFORE_COMMIT", "AFTER_COMMIT", "AFTER_COMPLETION"};

    private Contract() {}

    /** One of the {@link Methods}. */
    private interface Declaration {
        void call(Methods bean, Work work) throws Exception;
    }

    static Stream<Scenario> scenarios() {
        return Stream.of(
                        entryPropagations(),
                        joining("REQUIRED", Methods::required),
                        joining("SUPPORTS", Methods::supports),
                        joining("MANDATORY", Methods::mandatory),
                        otherPropagations(),
                        rollbackRules(),
                        rollbackOnly(),
                        futures(),
                        immediateEffects(),
                        callbacks(),
                        events(),
                        executionListeners().map(Scenario::needingAListener),
                        qualifiers())
                .flatMap(Function.identity());
    }

    private static Stream<Scenario> entryPropagations() {
        Outcome keepsTheInner = stores("inner").andThrows(Failure.class);
        Outcome illegal = storesNothing().andThrows(IllegalTransactionStateException.class);
        return Stream.of(
                new Scenario("a REQUIRED entry commits", persisting(Methods::required), stores("row")),
                new Scenario("a REQUIRES_NEW entry commits", persisting(Methods::requiresNew), stores("row")),
                new Scenario("a NESTED entry commits", persisting(Methods::nested), stores("row"))
                        .but(
                                SCREEN_IS_A_TRANSACTION,
                                storesNothing().andThrows(NestedTransactionNotSupportedException.class),
                                SAVE,
                                SERVICE_IN_SCREEN),
                new Scenario("a MANDATORY entry is refused", persisting(Methods::mandatory), illegal)
                        .but(SCREEN_IS_A_TRANSACTION, stores("row"), SAVE, SERVICE_IN_SCREEN),
                new Scenario("a REQUIRED entry undoes an inner one", failingAfterAnInner(Methods::required), FAILS),
                new Scenario(
                        "a REQUIRES_NEW entry undoes an inner one", failingAfterAnInner(Methods::requiresNew), FAILS),
                new Scenario(
                                "a SUPPORTS entry has no transaction",
                                failingAfterAnInner(Methods::supports),
                                keepsTheInner)
                        .but(CALL_HAS_A_TRANSACTION, FAILS, CALL, CALL_IN_REQUEST)
                        .but(SCREEN_IS_A_TRANSACTION, FAILS, SAVE, SERVICE_IN_SCREEN),
                new Scenario(
                        "a NOT_SUPPORTED entry has no transaction",
                        failingAfterAnInner(Methods::notSupported),
                        keepsTheInner),
                new Scenario("a NEVER entry has no transaction", failingAfterAnInner(Methods::never), keepsTheInner)
                        .but(SCREEN_IS_A_TRANSACTION, illegal, SAVE, SERVICE_IN_SCREEN),
                new Scenario("a read-only entry stores nothing", persisting(Methods::readOnly), storesNothing())
                        .but(SCREEN_IS_A_TRANSACTION, storesNothing().leavingChanges(), SAVE)
                        .but(SCREEN_IS_A_TRANSACTION, stores("row"), SERVICE_IN_SCREEN),
                new Scenario(
                                "an entry sets the isolation level",
                                run -> run.entry()
                                        .serializable(() -> run.note(run.jdbc()
                                                .queryForObject(
                                                        "select current_setting('transaction_isolation')",
                                                        String.class))),
                                storesNothing().noting("serializable"))
                        .but(SCREEN_IS_A_TRANSACTION, storesNothing().noting("read committed"), SERVICE_IN_SCREEN));
    }

    private static Stream<Scenario> joining(String propagation, Declaration inner) {
        return Stream.of(
                new Scenario(
                        propagation + " commits with its caller",
                        inEntry(run -> {
                            inner.call(run.inner(), () -> run.persist("inner"));
                            run.noteStored("returned");
                        }),
                        stores("inner", "outer").noting("returned []")),
                new Scenario(
                        propagation + " rolls back with its caller",
                        inFailingEntry(run -> inner.call(run.inner(), () -> run.persist("inner"))),
                        FAILS),
                new Scenario(
                        propagation + " dooms a caller that catches its failure",
                        inEntry(run -> run.catching(() -> inner.call(run.inner(), () -> run.persistAndThrow("inner")))),
                        ROLLS_BACK_UNEXPECTEDLY.noting("caught Failure")));
    }

    private static Stream<Scenario> otherPropagations() {
        return Stream.of(
                new Scenario(
                        "REQUIRES_NEW commits before its caller",
                        inEntry(run -> {
                            run.inner().requiresNew(() -> run.persist("inner"));
                            run.noteStored("returned");
                        }),
                        stores("inner", "outer").noting("returned [inner]")),
                new Scenario(
                        "REQUIRES_NEW outlives its caller's rollback",
                        inFailingEntry(run -> run.inner().requiresNew(() -> run.persist("inner"))),
                        stores("inner").andThrows(Failure.class)),
                new Scenario(
                        "REQUIRES_NEW fails alone",
                        inEntry(run -> run.catching(() -> run.inner().requiresNew(() -> run.persistAndThrow("inner")))),
                        stores("outer").noting("caught Failure")),
                new Scenario(
                        "NOT_SUPPORTED writes outside its caller's transaction",
                        inFailingEntry(run -> run.inner().notSupported(() -> run.insert("inner"))),
                        stores("inner").andThrows(Failure.class)),
                new Scenario(
                        "NOT_SUPPORTED fails alone",
                        inEntry(run -> run.catching(() -> run.inner().notSupported(Contract::fail))),
                        stores("outer").noting("caught Failure")),
                new Scenario(
                        "NEVER is refused inside a transaction",
                        inEntry(run -> run.catching(() -> run.inner().never(() -> run.insert("inner")))),
                        stores("outer").noting("caught IllegalTransactionStateException")),
                new Scenario(
                        "NESTED is refused inside a transaction",
                        inEntry(run -> run.catching(() -> run.inner().nested(() -> run.persist("inner")))),
                        stores("outer").noting("caught NestedTransactionNotSupportedException")),
                new Scenario(
                        "a template commits with its caller",
                        inEntry(run -> run.template().executeWithoutResult(status -> run.persist("inner"))),
                        stores("inner", "outer")));
    }

    private static Stream<Scenario> rollbackRules() {
        return Stream.of(
                new Scenario("an unchecked exception rolls back", throwing(Methods::required, Failure::new), FAILS),
                new Scenario(
                        "an error rolls back",
                        inEntry(run -> {
                            throw new LinkageError();
                        }),
                        storesNothing().andThrows(LinkageError.class)),
                new Scenario(
                                "a checked exception commits",
                                throwing(Methods::required, IOException::new),
                                stores("row").andThrows(IOException.class))
                        .but(
                                CHECKED_ROLLS_BACK,
                                storesNothing().andThrows(IOException.class),
                                CALL,
                                CALL_IN_REQUEST,
                                SAVE),
                new Scenario(
                        "rollbackFor rolls back a checked exception",
                        throwing(Methods::rollingBackForChecked, IOException::new),
                        storesNothing().andThrows(IOException.class)),
                new Scenario(
                        "noRollbackFor commits a checked exception",
                        throwing(Methods::committingForChecked, IOException::new),
                        stores("row").andThrows(IOException.class)),
                new Scenario(
                        "noRollbackFor commits an unchecked exception",
                        throwing(Methods::committingForFailure, Failure::new),
                        stores("row").andThrows(Failure.class)),
                new Scenario(
                        "the nearest rule wins", throwing(Methods::committingForAllButFailure, Failure::new), FAILS),
                new Scenario(
                        "a rule covers subclasses",
                        throwing(Methods::committingForAllButFailure, ArithmeticException::new),
                        stores("row").andThrows(ArithmeticException.class)),
                new Scenario(
                        "a joined service's checked exception does not doom its caller",
                        inEntry(run -> run.catching(() -> run.service().required(() -> {
                            run.persist("inner");
                            throw new IOException();
                        }))),
                        stores("inner", "outer").noting("caught IOException")),
                new Scenario(
                        "a joined method's noRollbackFor spares its caller",
                        inEntry(run -> run.catching(
                                () -> run.inner().committingForFailure(() -> run.persistAndThrow("inner")))),
                        stores("inner", "outer").noting("caught Failure")),
                new Scenario(
                        "the entry's noRollbackFor cannot commit what a joined method has doomed",
                        run -> run.entry()
                                .committingForFailure(() -> run.inner().required(() -> run.persistAndThrow("inner"))),
                        ROLLS_BACK_UNEXPECTEDLY));
    }

    private static Stream<Scenario> rollbackOnly() {
        return Stream.of(
                new Scenario(
                                "the entry's setRollbackOnly rolls back quietly",
                                inEntry(Run::setRollbackOnly),
                                storesNothing())
                        .but(SAVE_STORES_OR_THROWS, ROLLS_BACK_UNEXPECTEDLY, SAVE),
                new Scenario(
                                "the entry's setRollbackOnly after an inner failure rolls back quietly",
                                inEntry(run -> {
                                    run.catching(() -> run.inner().required(Contract::fail));
                                    run.setRollbackOnly();
                                }),
                                storesNothing().noting("caught Failure"))
                        .but(SAVE_STORES_OR_THROWS, ROLLS_BACK_UNEXPECTEDLY.noting("caught Failure"), SAVE),
                new Scenario(
                        "a joined method's setRollbackOnly dooms its caller",
                        inEntry(run -> run.inner().required(run::setRollbackOnly)),
                        ROLLS_BACK_UNEXPECTEDLY),
                new Scenario(
                        "a template's setRollbackOnly dooms its caller",
                        inEntry(run -> run.template().executeWithoutResult(status -> status.setRollbackOnly())),
                        ROLLS_BACK_UNEXPECTEDLY),
                new Scenario(
                        "setRollbackOnly in REQUIRES_NEW rolls back only that",
                        inEntry(run -> run.inner().requiresNew(() -> {
                            run.persist("inner");
                            run.setRollbackOnly();
                        })),
                        stores("outer")),
                new Scenario(
                                "the entry's setRollbackOnly after REQUIRES_NEW rolls back only the entry",
                                inEntry(run -> {
                                    run.inner().requiresNew(() -> run.persist("inner"));
                                    run.setRollbackOnly();
                                }),
                                stores("inner"))
                        .but(SAVE_STORES_OR_THROWS, stores("inner").andThrows(UnexpectedRollbackException.class), SAVE),
                new Scenario(
                                "nothing is stored after setRollbackOnly, even by a save",
                                inEntry(run -> {
                                    run.setRollbackOnly();
                                    run.saveIfInAScreen();
                                }),
                                storesNothing())
                        .but(SAVE_STORES_OR_THROWS, ROLLS_BACK_UNEXPECTEDLY, SAVE, SERVICE_IN_SCREEN),
                new Scenario(
                        "nothing is stored after a joined method's setRollbackOnly, even by a save",
                        inEntry(run -> run.inner().required(() -> {
                            run.setRollbackOnly();
                            run.saveIfInAScreen();
                        })),
                        ROLLS_BACK_UNEXPECTEDLY));
    }

    private static Stream<Scenario> futures() {
        return Stream.of(
                new Scenario(
                        "a completed future commits",
                        run -> run.entry().future(() -> {
                            run.persist("row");
                            return completedFuture("done");
                        }),
                        stores("row")),
                new Scenario(
                                "a failed future rolls back quietly",
                                run -> run.note(run.entry()
                                        .future(failingLater(run, "row"))
                                        .isDone()),
                                storesNothing().noting("true"))
                        .but(SAVE_STORES_OR_THROWS, ROLLS_BACK_UNEXPECTEDLY, SAVE),
                new Scenario(
                        "noRollbackFor commits a failed future",
                        run -> run.entry().futureCommittingForFailure(failingLater(run, "row")),
                        stores("row")),
                new Scenario(
                                "a future that failed with a checked exception commits",
                                run -> run.entry().future(() -> {
                                    run.persist("row");
                                    return failedFuture(new IOException());
                                }),
                                stores("row"))
                        .but(CHECKED_ROLLS_BACK, storesNothing(), CALL, CALL_IN_REQUEST)
                        .but(CHECKED_ROLLS_BACK, ROLLS_BACK_UNEXPECTEDLY, SAVE),
                new Scenario(
                        "a joined method's failed future dooms its caller",
                        inEntry(run -> run.inner().future(failingLater(run, "inner"))),
                        ROLLS_BACK_UNEXPECTEDLY),
                new Scenario(
                        "a failed future in REQUIRES_NEW rolls back only that",
                        inEntry(run -> run.inner().futureInNew(failingLater(run, "inner"))),
                        stores("outer")));
    }

    private static Stream<Scenario> immediateEffects() {
        Outcome refused = storesNothing().andThrows(SaveRequiredException.class);
        return Stream.of(
                new Scenario("a flush is committed", inEntry(Run::flush), stores("outer"))
                        .but(NEEDS_A_SAVE, refused, SERVICE_IN_SCREEN),
                new Scenario(
                                "a JDBC update commits with the rest",
                                inEntry(run -> run.insert("jdbc")),
                                stores("jdbc", "outer"))
                        .but(NEEDS_A_SAVE, refused, SERVICE_IN_SCREEN),
                new Scenario("a JDBC update rolls back with the rest", inFailingEntry(run -> run.insert("jdbc")), FAILS)
                        .but(NEEDS_A_SAVE, refused, SERVICE_IN_SCREEN),
                new Scenario(
                                "a query sees the transaction's new row",
                                inEntry(run -> run.note(run.count())),
                                stores("outer").noting("1"))
                        .but(
                                "A screen's queries read stored rows",
                                stores("outer").noting("0"),
                                SERVICE_IN_SCREEN));
    }

    private static Stream<Scenario> callbacks() {
        Outcome vetoed = FAILS.noting("beforeCommit", "beforeCompletion", "rolledBack");
        Outcome violates = storesNothing()
                .andThrows(DataIntegrityViolationException.class)
                .noting("beforeCommit", "beforeCompletion", "rolledBack");
        return Stream.of(
                new Scenario(
                        "callbacks surround the commit",
                        inEntry(run -> run.onEachPhase(run::noteStored)),
                        stores("outer")
                                .noting(
                                        "beforeCommit []",
                                        "beforeCompletion []",
                                        "afterCommit [outer]",
                                        "committed [outer]")),
                new Scenario(
                        "callbacks are told of a rollback",
                        inFailingEntry(run -> run.onEachPhase(run::note)),
                        FAILS.noting("beforeCompletion", "rolledBack")),
                new Scenario(
                                "callbacks are told of a rollback that the entry asked for",
                                inEntry(run -> {
                                    run.onEachPhase(run::note);
                                    run.setRollbackOnly();
                                }),
                                storesNothing().noting("beforeCompletion", "rolledBack"))
                        .but(
                                SAVE_STORES_OR_THROWS,
                                ROLLS_BACK_UNEXPECTEDLY.noting("beforeCompletion", "rolledBack"),
                                SAVE),
                new Scenario(
                                "callbacks are told of a rollback that a joined method asked for",
                                inEntry(run -> {
                                    run.onEachPhase(run::note);
                                    run.inner().required(run::setRollbackOnly);
                                }),
                                ROLLS_BACK_UNEXPECTEDLY.noting("beforeCommit", "beforeCompletion", "rolledBack"))
                        .but(
                                "A doomed scope skips beforeCommit",
                                ROLLS_BACK_UNEXPECTEDLY.noting("beforeCompletion", "rolledBack"),
                                CALL,
                                CALL_IN_REQUEST,
                                SAVE,
                                SERVICE_IN_SCREEN),
                new Scenario(
                                "callbacks are told of a flush that fails",
                                inEntry(run -> {
                                    run.onEachPhase(run::note);
                                    run.persist(null);
                                }),
                                violates)
                        .but(
                                FAILED_SAVE_KEEPS,
                                violates.noting("beforeCommit", "beforeCompletion", "beforeCompletion", "rolledBack")
                                        .leavingChanges(),
                                SERVICE_IN_SCREEN),
                new Scenario(
                        "a joined method's callbacks wait for its caller, and keep their order",
                        inEntry(run -> {
                            run.inner().required(() -> run.onEachPhase(phase -> run.note("inner " + phase)));
                            run.onEachPhase(run::note);
                        }),
                        stores("outer")
                                .noting(
                                        "inner beforeCommit",
                                        "beforeCommit",
                                        "inner beforeCompletion",
                                        "beforeCompletion",
                                        "inner afterCommit",
                                        "afterCommit",
                                        "inner committed",
                                        "committed")),
                new Scenario(
                        "REQUIRES_NEW runs only its own callbacks",
                        inEntry(run -> {
                            run.onEachPhase(run::note);
                            run.inner().requiresNew(() -> run.onEachPhase(phase -> run.note("inner " + phase)));
                        }),
                        stores("outer")
                                .noting(
                                        "inner beforeCommit",
                                        "inner beforeCompletion",
                                        "inner afterCommit",
                                        "inner committed",
                                        "beforeCommit",
                                        "beforeCompletion",
                                        "afterCommit",
                                        "committed")),
                new Scenario(
                        "what beforeCommit persists is stored",
                        inEntry(run -> run.onPhase("beforeCommit", () -> run.persist("late"))),
                        stores("late", "outer").noting(COMMIT_PHASES)),
                new Scenario(
                        "what beforeCompletion persists is stored",
                        inEntry(run -> run.onPhase("beforeCompletion", () -> run.persist("late"))),
                        stores("late", "outer").noting(COMMIT_PHASES)),
                new Scenario(
                        "a callback that beforeCommit registers gets the later phases",
                        inEntry(run -> run.onEachPhase(phase -> {
                            if (phase.equals("beforeCommit")) {
                                run.onEachPhase(run::note);
                            }
                        })),
                        stores("outer").noting("beforeCompletion", "afterCommit", "committed")),
                new Scenario(
                                "a failure in beforeCommit rolls back",
                                inEntry(run -> run.onPhase("beforeCommit", Contract::fail)),
                                vetoed)
                        .but(FAILED_SAVE_KEEPS, vetoed.leavingChanges(), SERVICE_IN_SCREEN),
                new Scenario(
                        "a failure in beforeCompletion is only logged",
                        inEntry(run -> run.onPhase("beforeCompletion", Contract::fail)),
                        stores("outer").noting(COMMIT_PHASES)),
                new Scenario(
                        "a failure in afterCommit reaches the caller of a stored transaction",
                        inEntry(run -> run.onPhase("afterCommit", Contract::fail)),
                        stores("outer").andThrows(Failure.class).noting(COMMIT_PHASES)),
                new Scenario(
                        "a failure in afterCompletion is only logged",
                        inEntry(run -> run.onPhase("committed", Contract::fail)),
                        stores("outer").noting(COMMIT_PHASES)),
                new Scenario(
                        "afterCommit writes through REQUIRES_NEW",
                        inEntry(run ->
                                run.onPhase("afterCommit", () -> run.inner().requiresNew(() -> run.persist("late")))),
                        stores("late", "outer").noting(COMMIT_PHASES)),
                new Scenario(
                                "what afterCommit writes through REQUIRED is lost",
                                inEntry(run -> run.onPhase(
                                        "afterCommit", () -> run.service().required(() -> run.persist("late")))),
                                stores("outer").noting(COMMIT_PHASES))
                        .but(
                                CALLBACKS_RUN_OUTSIDE,
                                stores("late", "outer").noting(COMMIT_PHASES),
                                CALL,
                                CALL_IN_REQUEST,
                                SAVE,
                                SERVICE_IN_SCREEN));
    }

    private static Stream<Scenario> events() {
        Outcome vetoed = FAILS.noting("BEFORE_COMMIT", "AFTER_ROLLBACK", "AFTER_COMPLETION");
        return Stream.of(
                new Scenario(
                        "event listeners surround the commit",
                        inEntry(run -> run.publish(run::noteStored)),
                        stores("outer").noting("BEFORE_COMMIT []", "AFTER_COMMIT [outer]", "AFTER_COMPLETION [outer]")),
                new Scenario(
                        "event listeners are told of a rollback",
                        inFailingEntry(run -> run.publish(run::note)),
                        FAILS.noting("AFTER_ROLLBACK", "AFTER_COMPLETION")),
                new Scenario(
                        "a failed read-only method's event is told of a rollback",
                        run -> run.entry().readOnly(() -> {
                            run.publish(run::note);
                            fail();
                        }),
                        FAILS.noting("AFTER_ROLLBACK", "AFTER_COMPLETION")),
                new Scenario(
                        "an event in REQUIRES_NEW follows that transaction",
                        inFailingEntry(run -> run.inner().requiresNew(() -> run.publish(run::note))),
                        FAILS.noting(COMMIT_EVENTS)),
                new Scenario(
                        "an event in NOT_SUPPORTED reaches no listener",
                        inEntry(run -> run.inner().notSupported(() -> run.publish(run::note))),
                        stores("outer")),
                new Scenario(
                        "what a BEFORE_COMMIT listener persists is stored",
                        inEntry(run ->
                                run.publish(BEFORE_COMMIT, () -> run.inner().required(() -> run.persist("late")))),
                        stores("late", "outer").noting(COMMIT_EVENTS)),
                new Scenario(
                                "a failure in a BEFORE_COMMIT listener rolls back",
                                inEntry(run -> run.publish(BEFORE_COMMIT, Contract::fail)),
                                vetoed)
                        .but(FAILED_SAVE_KEEPS, vetoed.leavingChanges(), SERVICE_IN_SCREEN),
                new Scenario(
                        "a failure in an AFTER_COMMIT listener is only logged",
                        inEntry(run -> run.publish(AFTER_COMMIT, Contract::fail)),
                        stores("outer").noting(COMMIT_EVENTS)),
                new Scenario(
                        "an AFTER_ROLLBACK listener writes through REQUIRES_NEW",
                        inFailingEntry(run ->
                                run.publish(AFTER_ROLLBACK, () -> run.inner().requiresNew(() -> run.persist("late")))),
                        stores("late").andThrows(Failure.class).noting("AFTER_ROLLBACK", "AFTER_COMPLETION")),
                new Scenario(
                        "an AFTER_COMPLETION listener writes through REQUIRES_NEW",
                        inEntry(run -> run.publish(
                                AFTER_COMPLETION, () -> run.inner().requiresNew(() -> run.persist("late")))),
                        stores("late", "outer").noting(COMMIT_EVENTS)));
    }

    private static Stream<Scenario> executionListeners() {
        return Stream.of(
                new Scenario(
                                "an execution listener is told of the begin and the commit",
                                run -> {
                                    run.listen(run::note);
                                    run.entry().required(() -> {
                                        run.inner().required(run::count);
                                        run.persist("outer");
                                        run.note("work");
                                    });
                                },
                                stores("outer")
                                        .noting("beforeBegin", "afterBegin", "work", "beforeCommit", "afterCommit"))
                        .but(
                                SERVICE_IS_ROLLED_BACK,
                                stores("outer")
                                        .noting(
                                                "beforeBegin",
                                                "afterBegin",
                                                "work",
                                                "beforeRollback",
                                                "afterRollback",
                                                "beforeBegin",
                                                "afterBegin",
                                                "beforeCommit",
                                                "afterCommit"),
                                SERVICE_IN_SCREEN),
                new Scenario(
                                "an execution listener is told of a rollback",
                                run -> {
                                    run.listen(run::note);
                                    inFailingEntry(Run::count).play(run);
                                },
                                FAILS.noting("beforeBegin", "afterBegin", "beforeRollback", "afterRollback"))
                        .but(
                                SERVICE_IS_ROLLED_BACK,
                                FAILS.noting(
                                        "beforeBegin",
                                        "afterBegin",
                                        "beforeRollback",
                                        "afterRollback",
                                        "beforeBegin",
                                        "afterBegin",
                                        "beforeCommit",
                                        "afterCommit"),
                                SERVICE_IN_SCREEN),
                new Scenario(
                                "an execution listener comes after the callbacks on both sides of the commit",
                                inEntry(run -> {
                                    run.onEachPhase(run::note);
                                    run.listen(phase -> {
                                        if (phase.endsWith("Commit")) {
                                            run.noteStored("listener " + phase);
                                        }
                                    });
                                }),
                                stores("outer")
                                        .noting(
                                                "beforeCommit",
                                                "beforeCompletion",
                                                "listener beforeCommit []",
                                                "afterCommit",
                                                "committed",
                                                "listener afterCommit [outer]"))
                        .but(
                                CALLBACKS_RUN_OUTSIDE,
                                stores("outer")
                                        .noting(
                                                "beforeCommit",
                                                "beforeCompletion",
                                                "listener beforeCommit []",
                                                "listener afterCommit [outer]",
                                                "afterCommit",
                                                "committed"),
                                CALL,
                                CALL_IN_REQUEST,
                                SAVE,
                                SERVICE_IN_SCREEN),
                new Scenario(
                        "what an execution listener persists in beforeCommit is stored",
                        inEntry(run -> run.listen("beforeCommit", () -> run.persist("audit"))),
                        stores("audit", "outer")),
                new Scenario(
                                "an execution listener's failure in beforeCommit rolls back",
                                inEntry(run -> {
                                    run.publish(run::note);
                                    run.listen("beforeCommit", Contract::fail);
                                }),
                                FAILS.noting("BEFORE_COMMIT", "AFTER_ROLLBACK", "AFTER_COMPLETION"))
                        .but(
                                FAILED_SAVE_KEEPS,
                                FAILS.noting("BEFORE_COMMIT", "AFTER_ROLLBACK", "AFTER_COMPLETION")
                                        .leavingChanges(),
                                SERVICE_IN_SCREEN),
                new Scenario(
                        "an execution listener's failure in afterCommit reaches the caller of a stored transaction",
                        inEntry(run -> {
                            run.onEachPhase(run::note);
                            run.listen("afterCommit", Contract::fail);
                        }),
                        stores("outer").andThrows(Failure.class).noting(COMMIT_PHASES)));
    }

    private static Stream<Scenario> qualifiers() {
        return Stream.of(
                new Scenario(
                        "a qualifier on the class picks the manager that commits",
                        run -> run.archiveEntry().required(() -> {
                            run.archive("row");
                            run.onEachPhase(run::noteStored);
                        }),
                        stores("archived row")
                                .noting(
                                        "beforeCommit []",
                                        "beforeCompletion []",
                                        "afterCommit [archived row]",
                                        "committed [archived row]")),
                new Scenario(
                                "a qualifier on the class picks the manager that rolls back",
                                run -> run.archiveEntry().required(() -> {
                                    run.archive("row");
                                    throw new IOException();
                                }),
                                stores("archived row").andThrows(IOException.class))
                        .but(
                                CHECKED_ROLLS_BACK,
                                storesNothing().andThrows(IOException.class),
                                CALL,
                                CALL_IN_REQUEST,
                                SAVE),
                new Scenario(
                                "a qualifier on the class leaves the primary database outside the transaction",
                                run -> run.archiveEntry().required(() -> {
                                    run.archive("row");
                                    run.service().required(() -> run.persist("primary"));
                                    fail();
                                }),
                                stores("primary").andThrows(Failure.class))
                        .but("A screen covers every database", FAILS, SAVE, SERVICE_IN_SCREEN));
    }

    /** Runs steps in a REQUIRED entry method that has persisted the row "outer". */
    private static Scenario.Script inEntry(Scenario.Script steps) {
        return run -> run.entry().required(() -> {
            run.persist("outer");
            steps.play(run);
        });
    }

    private static Scenario.Script inFailingEntry(Scenario.Script steps) {
        return inEntry(run -> {
            steps.play(run);
            fail();
        });
    }

    private static Scenario.Script persisting(Declaration entry) {
        return run -> entry.call(run.entry(), () -> run.persist("row"));
    }

    private static Scenario.Script throwing(Declaration entry, Supplier<Exception> failure) {
        return run -> entry.call(run.entry(), () -> {
            run.persist("row");
            throw failure.get();
        });
    }

    private static Scenario.Script failingAfterAnInner(Declaration entry) {
        return run -> entry.call(run.entry(), () -> {
            run.inner().required(() -> run.persist("inner"));
            fail();
        });
    }

    private static Supplier<Future<?>> failingLater(Run run, String row) {
        return () -> {
            run.persist(row);
            return failedFuture(new Failure());
        };
    }

    private static void fail() {
        throw new Failure();
    }
}
