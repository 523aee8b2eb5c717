package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.tests.domain.Account;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Contract;
import io.github.workscope.tests.domain.Contracts;
import io.github.workscope.tests.domain.Note;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.LazyInitializationException;
import org.hibernate.Session;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.TransactionSynchronizationManager;

class CallTest extends SharedApplication {

    @Autowired
    private Fixtures.Call call;

    @Autowired
    private Fixtures.Dao dao;

    @Autowired
    private Fixtures.Collaborator collaborator;

    @Test
    void changedEntityIsStoredWithNoSave() throws Exception {
        call.run(() -> rename("changed"));
        assertThat(boardNames()).containsExactly("changed", "two");
    }

    @Test
    void everythingInACallSharesOneSessionAndTheNextCallGetsAnother() {
        Session first = call.get(() -> {
            Board board = boards.findById(-1L).orElseThrow();
            assertThat(entityManager.contains(board)).isTrue();
            assertThat(dao.session().contains(board)).isTrue();
            assertThat(context.getBean(Session.class).contains(board)).isTrue();
            services.readOnly(() -> assertThat(boards.findById(-1L)).containsSame(board));
            assertThat(call.get(dao::session)).isSameAs(dao.session());
            return dao.session();
        });
        assertThat(first.isOpen()).isFalse();
        assertThat(call.get(dao::session)).isNotSameAs(first);
    }

    @Test
    void beansLiveForTheOutermostCall() {
        List<Object> first = call.identities();
        assertThat(first.get(1)).isEqualTo(first.get(2));
        assertThat(call.identities()).doesNotContainAnyElementsOf(first);
        assertThat(call.get(() -> call.identities().equals(call.identities()))).isTrue();
    }

    @Test
    void beanMethodWithAProxyModeAndAnInterfaceWorks() {
        Fixtures.Greeter greeter = context.getBean(Fixtures.Greeter.class);
        assertThat(greeter.identity()).isNotEqualTo(greeter.identity());
        assertThat(call.get(() -> greeter.identity().equals(greeter.identity())))
                .isTrue();
    }

    @Test
    void transactionSettingsHiddenByTheDeclaredTypeAreRefused() {
        assertThatThrownBy(context.getBean(Fixtures.Reporter.class)::report)
                .hasStackTraceContaining("Declare its @Bean method to return ReadOnlyReporter.");
    }

    @Test
    void instanceNeverEscapesAndToStringBeginsNoCall() {
        assertThat(call.self()).isSameAs(call);
        assertThat(call).hasToString("method-call bean 'io.github.workscope.tests.Fixtures$Call'");
    }

    @Test
    void checkedExceptionStoresNothingAndReachesTheCaller() {
        IOException failure = new IOException();
        assertThatThrownBy(() -> call.run(() -> {
                    rename("lost");
                    boards.flush();
                    jdbc.update("update note set text = 'lost'");
                    throw failure;
                }))
                .isSameAs(failure);
        assertNothingStored();
    }

    @Test
    void errorStoresNothingAndReachesTheCaller() {
        Error failure = new StackOverflowError();
        assertThatThrownBy(() -> call.run(() -> {
                    rename("lost");
                    boards.flush();
                    throw failure;
                }))
                .isSameAs(failure);
        assertNothingStored();
    }

    @Test
    void constraintThatFailsAtCommitStoresNothingAndReachesTheCaller() {
        assertThatThrownBy(() -> call.run(() -> {
                    rename("lost");
                    context.publishEvent("never");
                    notes.findById(-2L).orElseThrow().setCode("taken");
                }))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertNothingStored();
    }

    @Test
    void failedFlushReachesTheCallerAsSpringsOrBeanValidationsException() {
        assertThatThrownBy(() -> call.run(() -> rename("two"))).isInstanceOf(DataIntegrityViolationException.class);
        assertThatThrownBy(() -> call.run(() -> rename("")))
                .isInstanceOf(jakarta.validation.ConstraintViolationException.class);
        assertNothingStored();
    }

    @Test
    void swallowedSqlErrorFailsTheCall() {
        assertThatThrownBy(() -> call.run(() -> {
                    jdbc.update("update note set text = 'lost'");
                    context.publishEvent("never");
                    catchThrowable(() -> jdbc.queryForObject("select 1 / 0", Integer.class));
                }))
                .isInstanceOf(UnexpectedRollbackException.class)
                .hasMessageContaining("PostgreSQL had already aborted");
        assertNothingStored();
    }

    @Test
    void swallowedFailureOfANestedCallOrServiceFailsTheCall() {
        Exception inner = new IOException();
        assertThatThrownBy(() -> call.run(() -> {
                    rename("lost");
                    catchThrowable(() -> call.run(() -> {
                        throw inner;
                    }));
                }))
                .isInstanceOf(UnexpectedRollbackException.class)
                .hasCause(inner);
        assertThatThrownBy(() -> call.run(() -> {
                    rename("lost");
                    catchThrowable(() -> services.readWrite(() -> {
                        throw new IllegalArgumentException();
                    }));
                }))
                .isInstanceOf(UnexpectedRollbackException.class);
        assertNothingStored();
    }

    @Test
    void declaredSettingsTakeEffect() {
        assertThat(call.strict(() -> jdbc.queryForObject("show transaction_isolation", String.class)))
                .isEqualTo("serializable");
        assertThat(call.get(() -> jdbc.queryForObject("show transaction_isolation", String.class)))
                .isEqualTo("read committed");
        assertThatThrownBy(() -> call.strict(() -> jdbc.queryForList("select pg_sleep(30)")))
                .isInstanceOfAny(
                        org.springframework.dao.QueryTimeoutException.class, TransactionTimedOutException.class);
        assertThat(call.readOnly(() -> {
                    rename("ignored");
                    return jdbc.queryForObject("show transaction_read_only", String.class);
                }))
                .isEqualTo("on");
        assertThatThrownBy(call::mandatory).isInstanceOf(IllegalTransactionStateException.class);
        assertThat(call.notSupported(TransactionSynchronizationManager::isActualTransactionActive))
                .isFalse();
        assertNothingStored();
    }

    @Test
    void rollbackRulesApplyButACheckedExceptionStillRollsBack() {
        assertThatThrownBy(() -> call.lenient(() -> {
                    rename("lost");
                    throw new IOException();
                }))
                .isInstanceOf(IOException.class);
        assertNothingStored();
        assertThatThrownBy(() -> call.lenient(() -> {
                    rename("kept");
                    throw new IllegalArgumentException();
                }))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(boardNames()).contains("kept");
    }

    @Test
    void callJoinsAnEnclosingTransaction() {
        catchThrowable(() -> services.readWrite(() -> {
            assertThat(call.get(dao::session)).isSameAs(dao.session());
            assertThat(collaborator.identity()).isNotEqualTo(collaborator.identity());
            call.get(() -> rename("lost"));
            journal.add("reached");
            throw new IllegalArgumentException();
        }));
        assertThat(journal.entries()).containsExactly("reached");
        assertThat(boardNames()).contains("one");
        assertThatThrownBy(() -> services.readWrite(() -> catchThrowable(() -> call.run(() -> {
                    throw new IOException();
                }))))
                .isInstanceOf(UnexpectedRollbackException.class);
    }

    @Test
    void independentWorkGetsItsOwnBeansAndSessionAndSurvivesARollback() {
        IOException failure = new IOException();
        assertThatThrownBy(() -> call.run(() -> {
                    rename("lost");
                    List<Object> outer = List.of(dao.session(), collaborator.identity());
                    Supplier<List<Object>> inner = () -> {
                        notes.save(new Note("kept"));
                        return List.of(dao.session(), collaborator.identity());
                    };
                    assertThat(call.requiresNew(inner)).doesNotContainAnyElementsOf(outer);
                    assertThat(workscopes.callAndCommit(inner)).doesNotContainAnyElementsOf(outer);
                    services.requiresNew(() -> assertThat(inner.get()).doesNotContainAnyElementsOf(outer));
                    assertThat(List.of(dao.session(), collaborator.identity())).isEqualTo(outer);
                    throw failure;
                }))
                .isSameAs(failure);
        assertThat(boardNames()).contains("one");
        assertThat(noteTexts()).containsExactly("kept", "kept", "kept", "n1", "n2");
    }

    @Test
    void callFromAnAfterCommitCallbackHasItsOwnSessionAndCommits() throws Exception {
        List<Session> sessions = new ArrayList<>();
        journal.afterCommit(event -> sessions.add(call.get(() -> {
            notes.save(new Note(event.toString()));
            return dao.session();
        })));
        call.run(() -> {
            sessions.add(dao.session());
            context.publishEvent("after call");
        });
        services.readWrite(() -> {
            sessions.add(dao.session());
            context.publishEvent("after plain");
        });
        assertThat(sessions).hasSize(4).doesNotHaveDuplicates();
        assertThat(noteTexts()).contains("after call", "after plain");
    }

    @Test
    void afterCommitListenersRepositoryWriteCommits() throws Exception {
        journal.afterCommit(event -> notes.save(new Note("listener")));
        call.run(() -> context.publishEvent("done"));
        assertThat(noteTexts()).contains("listener");
    }

    @Test
    void domainEventsOfAChangedAggregateFireWithNoRepositorySave() throws Exception {
        call.run(() -> accounts.findById(1L).orElseThrow().add(5));
        assertThat(journal.entries()).containsExactly(new Account.Booked(1, 5));
    }

    @Test
    void queriesSeeTheCallsOwnChanges() {
        assertThat(call.get(() -> {
                    rename("changed");
                    return boards.findByName("changed");
                }))
                .hasSize(1);
    }

    @Test
    void openInViewSessionIsSetAside() {
        EntityManagerFactory factory = context.getBean(EntityManagerFactory.class);
        try (EntityManager view = factory.createEntityManager()) {
            EntityManagerHolder holder = new EntityManagerHolder(view);
            TransactionSynchronizationManager.bindResource(factory, holder);
            try {
                view.find(Board.class, -2L).setName("half bound");
                call.get(() -> rename("changed"));
                workscopes.use(
                        Fixtures.Editor.class,
                        editor -> assertThat(editor.load(-2).getName()).isEqualTo("two"));
            } finally {
                assertThat(TransactionSynchronizationManager.unbindResource(factory))
                        .isSameAs(holder);
            }
        }
        assertThat(boardNames()).containsExactly("changed", "two");
    }

    @Test
    void firstErrorSurfacesWhenTheConnectionDiesAndTheRollbackFailsToo() throws Exception {
        IOException first = new IOException();
        assertThatThrownBy(() -> call.run(() -> {
                    jdbc.update("update note set text = 'lost'");
                    int backend = jdbc.queryForObject("select pg_backend_pid()", Integer.class);
                    observer.queryForList("select pg_terminate_backend(?, 20000)", backend);
                    throw first;
                }))
                .isSameAs(first);
        assertThat(first.getSuppressed()).hasSize(1);
        assertNothingStored();
        call.run(() -> rename("next"));
        assertThat(boardNames()).contains("next");
    }

    @Test
    void getCurrentSessionOutsideAnyScopeSaysHowToGetOne() {
        assertThatThrownBy(dao::session)
                .isInstanceOf(WorkscopeException.class)
                .hasMessage(
                        "getCurrentSession() was called outside any call, screen or transaction, so there is no session. Call it from a bean"
                                + " with @Scope(\"method-call\") or @Scope(\"viewmodel\"), from a @Transactional method, or inside"
                                + " workscopes.runAndCommit(...).");
    }

    @Test
    void streamIsReadBeforeItsCallEnds() {
        assertThat(call.get(
                        () -> boards.streamAllBy().map(board -> board.getCards().size())))
                .containsExactlyInAnyOrder(0, 2);
    }

    @Test
    void reactiveResultIsRefused() {
        assertThatThrownBy(call::reactive)
                .isInstanceOf(WorkscopeException.class)
                .hasMessageContaining("It was not called.");
    }

    @Test
    void futureCompletedElsewhereInheritsNothingAndCannotTouchTheSession() {
        Board board = call.get(() -> {
            Board loaded = boards.findById(-1L).orElseThrow();
            assertThatThrownBy(() -> elsewhere(dao::session)).hasMessageContaining("outside any call");
            assertThatThrownBy(() -> elsewhere(() -> loaded.getCards().size()))
                    .hasMessageContaining("belongs to the thread that began it");
            return loaded;
        });
        assertThatThrownBy(() -> elsewhere(() -> board.getCards().size()))
                .isInstanceOf(LazyInitializationException.class);
    }

    @Test
    void listenerThatWritesDoesNotStoreWhatAReadOnlyCallChanged() {
        journal.afterCommit(event -> notes.save(new Note("audit")));
        call.readOnly(() -> {
            boards.findById(-1L).orElseThrow().setName("masked");
            context.publishEvent("read");
            return null;
        });
        assertThat(noteTexts()).contains("audit");
        assertThat(boardNames()).contains("one");
    }

    @Test
    void joinedCallThatDoesNotRollBackCommitsWithItsTransaction() {
        services.readWrite(() -> catchThrowable(() -> call.lenient(() -> {
            notes.save(new Note("kept"));
            throw new IllegalArgumentException();
        })));
        assertThat(noteTexts()).contains("kept");
    }

    @Test
    void callIsAuditedAndUpdatesTheSharedCache(@Autowired Contracts contracts) {
        Long id = call.get(() -> contracts.save(new Contract("first"))).getId();
        call.get(() -> contracts.findById(id));
        workscopes.runAndCommit(() -> contracts.findById(id).orElseThrow().setTerms("second"));
        assertThat(column("select terms from contract_aud order by rev")).containsExactly("first", "second");
        observer.update("update contract set terms = 'behind the cache'");
        assertThat(contracts.findById(id).orElseThrow().getTerms()).isEqualTo("second");

        try (UnitOfWork unit = workscopes.open()) {
            unit.save(() -> entityManager
                    .createQuery("update Contract set terms = 'bulk'")
                    .executeUpdate());
        }
        assertThat(contracts.findById(id).orElseThrow().getTerms()).isEqualTo("bulk");
    }

    @Test
    void oneBadChunkOfAHundredThousandRowsLosesOnlyItself() {
        List<WeakReference<Object>> made = new ArrayList<>();
        for (int chunk = 0; chunk < 100; chunk++) {
            int number = chunk;
            Throwable failure = catchThrowable(() -> workscopes.runAndCommit(() -> {
                made.add(new WeakReference<>(dao.session()));
                for (int row = 0; row < 1000; row++) {
                    Board board = new Board(number == 42 && row == 999 ? "one" : number + "/" + row);
                    entityManager.persist(board);
                    if (row == 0) {
                        made.add(new WeakReference<>(board));
                    }
                }
            }));
            assertThat(failure != null).isEqualTo(chunk == 42);
        }
        assertThat(column("select count(*) from board where name like '%/%'")).containsExactly("99000");
        assertThat(column("select name from board where name like '42/%'")).isEmpty();
        Garbage.assertCollected(made);
        observer.execute("truncate board cascade");
    }

    private Board rename(String name) {
        Board board = boards.findById(-1L).orElseThrow();
        board.setName(name);
        return board;
    }

    private void assertNothingStored() {
        assertThat(boardNames()).containsExactly("one", "two");
        assertThat(noteTexts()).containsExactly("n1", "n2");
        assertThat(journal.entries()).isEmpty();
    }
}
