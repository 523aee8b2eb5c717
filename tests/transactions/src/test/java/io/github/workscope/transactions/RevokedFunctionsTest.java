package io.github.workscope.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.testdb.TestDatabase;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.TransactionSystemException;

/** The application's role may not call the functions that tell a transaction's id and outcome. */
class RevokedFunctionsTest extends WithAnUnsavedRow {

    private static TestDatabase database;
    private static InterruptedCommits commits;
    private static Application application;

    @BeforeAll
    static void start() {
        database = TestDatabase.create();
        JdbcTemplate administrator = database.observer();
        String password = UUID.randomUUID().toString();
        administrator.execute("create user clerk password '" + password + "'");
        administrator.execute("alter default privileges grant select, insert, update on tables to clerk");
        administrator
                .queryForList(
                        "select oid::regprocedure::text from pg_proc"
                                + " where proname ~ '^(txid_(current|status)|pg_current_xact_id|pg_xact_status)'",
                        String.class)
                .forEach(function -> administrator.execute("revoke execute on function " + function + " from public"));
        commits = new InterruptedCommits(new DriverManagerDataSource(database.url(), "clerk", password));
        application = start(database, commits);
    }

    @AfterAll
    static void stop() {
        application.close();
    }

    @Test
    void aScreenSaves() {
        assertThatThrownBy(() -> application.bean(JdbcTemplate.class).execute("select txid_current()"))
                .rootCause()
                .hasMessageContaining("permission denied");
        openScreen(application, database);

        screen.save();

        assertThat(timesStored()).isOne();
        assertThat(timesToldOfACommit()).isOne();
    }

    @Test
    void aCommitWithNoAnswerStaysUnknown() {
        openScreen(application, database);
        commits.justAfterTheNext(database::terminateConnections);

        assertThatExceptionOfType(TransactionSystemException.class).isThrownBy(screen::save);
        application.bean(Pools.class).evict();
        assertThatExceptionOfType(TransactionSystemException.class).isThrownBy(screen::save);

        assertThat(timesStored()).isOne();
        assertThat(screen.hasChanges()).isTrue();
    }
}
