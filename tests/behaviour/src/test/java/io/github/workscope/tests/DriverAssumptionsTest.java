package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.testdb.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * What the library takes for granted about HikariCP, the PostgreSQL driver and the server. No code of ours runs here, so a
 * failure after an upgrade means that one of them changed. Each message names the class to revisit.
 */
class DriverAssumptionsTest {

    private static final TestDatabase DATABASE = TestDatabase.create();

    private final JdbcTemplate observer = DATABASE.observer();
    private final HikariDataSource pool = new HikariDataSource();
    private Connection connection;
    private JdbcTemplate own;

    @BeforeEach
    void begin() throws SQLException {
        observer.execute("drop table if exists row; create table row (id int unique deferrable initially deferred)");
        pool.setDataSource(DATABASE.unpooled());
        pool.setMaximumPoolSize(1);
        connection = pool.getConnection();
        connection.setAutoCommit(false);
        own = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
    }

    @AfterEach
    void close() {
        pool.close();
    }

    @Test
    void abortedTransactionShowsThroughThePoolAndCommitsWithoutAnError() throws SQLException {
        own.update("insert into row values (1)");
        catchThrowable(() -> own.execute("select 1 / 0"));

        assertThat(connection.unwrap(BaseConnection.class).getTransactionState())
                .as("Postgres.hasAborted reads this")
                .isEqualTo(TransactionState.FAILED);
        connection.commit();
        assertThat(stored())
                .as("ScopedSession.checkNotAborted exists because of this")
                .isZero();
    }

    @Test
    void refusedCommitAndLostCommitHaveDifferentStates() {
        own.update("insert into row values (1), (1)");
        assertThat(catchThrowableOfType(SQLException.class, connection::commit).getSQLState())
                .as("RealTransaction takes this for an answer")
                .startsWith("23");

        own.update("insert into row values (1)");
        observer.queryForObject("select pg_terminate_backend(?, 10000)", Boolean.class, serverProcess(own));
        assertThat(catchThrowableOfType(SQLException.class, connection::commit).getSQLState())
                .as("RealTransaction takes these for no answer")
                .matches("(08|57).*");
    }

    @Test
    void poolRollsBackAndResetsAConnectionThatIsGivenBack() throws SQLException {
        connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
        own.update("insert into row values (1)");
        connection.close();
        try (Connection again = pool.getConnection()) {
            again.setReadOnly(true);
        }

        try (Connection next = pool.getConnection()) {
            assertThat(List.of(next.getAutoCommit(), next.isReadOnly(), next.getTransactionIsolation(), stored()))
                    .as("ScopedSession.releaseConnection gives a connection back in whatever state a failure left it")
                    .containsExactly(true, false, Connection.TRANSACTION_READ_COMMITTED, 0);
        }
    }

    @Test
    void poolDropsAConnectionThatWasFoundBroken() throws SQLException {
        int broken = serverProcess(own);
        observer.queryForObject("select pg_terminate_backend(?, 10000)", Boolean.class, broken);
        catchThrowable(() -> serverProcess(own));
        connection.close();

        assertThat(serverProcess(new JdbcTemplate(pool)))
                .as("Save releases a broken connection, and the next try expects another")
                .isNotEqualTo(broken);
    }

    @Test
    void serverTellsWhatBecameOfATransaction() throws SQLException {
        String id = "select txid_current_if_assigned()";
        assertThat(own.queryForObject(id, Long.class))
                .as("Postgres.transactionId, before any write")
                .isNull();
        own.update("insert into row values (1)");
        Long first = own.queryForObject(id, Long.class);
        String running = status(first);
        connection.rollback();
        own.update("insert into row values (1)");
        Long second = own.queryForObject(id, Long.class);
        connection.commit();

        assertThat(List.of(running, status(first), status(second)))
                .as("Postgres.committed reads these words")
                .containsExactly("in progress", "aborted", "committed");
    }

    private String status(Long transaction) {
        return observer.queryForObject("select txid_status(?)", String.class, transaction);
    }

    private int stored() {
        return observer.queryForObject("select count(*) from row", Integer.class);
    }

    private static int serverProcess(JdbcTemplate jdbc) {
        return jdbc.queryForObject("select pg_backend_pid()", Integer.class);
    }
}
