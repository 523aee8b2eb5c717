package io.github.workscope.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.WorkscopeException;
import io.github.workscope.testdb.CrashablePostgres;
import io.github.workscope.testdb.TestDatabase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.event.TransactionPhase;

/**
 * PostgreSQL crashes around a save's commit. It then gives a lost transaction's id to another transaction, so finding
 * that id committed proves nothing.
 */
class CrashTest extends WithAnUnsavedRow {

    private static CrashablePostgres server;
    private static TestDatabase database;
    private static InterruptedCommits commits;
    private static Application application;

    /** Not before all, where a missing server would skip the class without reporting its tests. */
    @BeforeEach
    void start() {
        if (server == null) {
            server = CrashablePostgres.start();
            database = server.createDatabase();
            commits = new InterruptedCommits(database.unpooled());
            application = start(database, commits);
        }
        openScreen(application, database);
    }

    @AfterAll
    static void stop() {
        try (CrashablePostgres stopping = server;
                Application closing = application) {
            server = null;
        }
    }

    @Test
    void aSaveThatACrashLostIsStoredOnceOrKeepsItsEdits() {
        commits.justBeforeTheNext(server::crash);
        saveWithNoAnswer();
        fiveOthersWrite();

        assertThatSavingAgainStoresOnceOrKeepsTheEdits();
    }

    @Test
    void aSaveThatACrashLostIsStoredOnceOrKeepsItsEditsWhenNobodyElseWrites() {
        commits.justBeforeTheNext(server::crash);
        saveWithNoAnswer();

        assertThatSavingAgainStoresOnceOrKeepsTheEdits();
    }

    @Test
    void revertingASaveThatACrashLostTellsNoListenerOfACommit() {
        commits.justBeforeTheNext(server::crash);
        saveWithNoAnswer();
        fiveOthersWrite();

        screen.revert();
        screen.save();

        assertThat(timesStored()).isZero();
        assertThat(timesToldOfACommit()).isZero();
    }

    @Test
    void aSaveThatWasStoredBeforeACrashIsNotStoredAgain() {
        commits.justAfterTheNext(server::crash);
        saveWithNoAnswer();
        fiveOthersWrite();

        assertThatThrownBy(screen::save).isInstanceOfAny(TransactionSystemException.class, WorkscopeException.class);
        assertThat(timesStored()).isOne();
        assertThat(screen.hasChanges()).isTrue();
        assertThat(application.connectionsInUse()).isZero();

        screen.revert();
        screen.save();

        assertThat(timesStored()).isOne();
        assertThat(timesToldOfACommit()).isLessThanOrEqualTo(1);
        assertThat(phases).doesNotContain(TransactionPhase.AFTER_ROLLBACK);
    }

    @Test
    void aSaveThatOnlyLostItsConnectionAfterAnEarlierCrashGoesAheadTheSecondTime() {
        server.crash();
        application.bean(Pools.class).evict();
        commits.justBeforeTheNext(database::terminateConnections);
        saveWithNoAnswer();
        fiveOthersWrite();

        screen.save();

        assertThat(timesStored()).isOne();
        assertThat(timesToldOfACommit()).isOne();
    }

    private void saveWithNoAnswer() {
        assertThatExceptionOfType(TransactionSystemException.class).isThrownBy(screen::save);
        assertThat(timesToldOfACommit()).isZero();
        assertThat(application.connectionsInUse()).isZero();
        application.bean(Pools.class).evict();
    }

    private void fiveOthersWrite() {
        for (int i = 0; i < 5; i++) {
            database.observer().update("insert into purchase (name) values ('theirs')");
        }
    }

    private void assertThatSavingAgainStoresOnceOrKeepsTheEdits() {
        Throwable failure = catchThrowable(screen::save);
        int expected = failure == null ? 1 : 0;
        if (failure != null) {
            assertThat(failure).isInstanceOf(TransactionSystemException.class);
            fiveOthersWrite();
            assertThatExceptionOfType(TransactionSystemException.class).isThrownBy(screen::save);
            assertThat(screen.changes()).hasSize(1);
        }
        assertThat(timesStored()).isEqualTo(expected);
        assertThat(application.connectionsInUse()).isZero();

        screen.revert();
        screen.save();

        assertThat(timesStored()).isEqualTo(expected);
        assertThat(timesToldOfACommit()).isEqualTo(expected);
    }
}
