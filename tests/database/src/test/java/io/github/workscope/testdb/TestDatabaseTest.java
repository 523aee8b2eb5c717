package io.github.workscope.testdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

final class TestDatabaseTest {

    private final TestDatabase database = TestDatabase.create();

    @Test
    void eachDatabaseStartsEmpty() {
        database.observer().execute("create table note (id int)");

        assertThat(TestDatabase.create().observer().queryForObject("select to_regclass('note')::text", String.class))
                .isNull();
    }

    @Test
    void observerSeesOnlyWhatIsCommitted() throws SQLException {
        database.observer().execute("create table note (id int)");
        try (Connection connection = database.unpooled().getConnection();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("insert into note values (1)");
            assertThat(notes()).isZero();

            connection.commit();
            assertThat(notes()).isOne();
        }
    }

    @Test
    void terminationSparesTheObserverAndOtherDatabases() throws SQLException {
        int observer = observerProcess();
        try (Connection own = database.unpooled().getConnection();
                Connection other = TestDatabase.create().unpooled().getConnection()) {
            database.terminateConnections();

            assertThat(own.isValid(5)).isFalse();
            assertThat(other.isValid(5)).isTrue();
            assertThat(observerProcess()).isEqualTo(observer);
        }
    }

    @Test
    void observerReconnectsAfterLosingItsConnection() {
        int before = observerProcess();
        assertThatThrownBy(() -> database.observer().execute("select pg_terminate_backend(pg_backend_pid())"))
                .isInstanceOf(DataAccessException.class);

        assertThat(observerProcess()).isNotEqualTo(before);
    }

    @Test
    void installedServerRestartsWithItsDataAndOthersSayWhyNot() {
        database.observer().execute("create table note as select 1 as id");
        int before = observerProcess();
        try {
            TestDatabase.restartServer();
        } catch (UnsupportedOperationException refusal) {
            assertThat(refusal).hasMessageContaining("-Dtest.postgres=installed");
            return;
        }

        assertThat(observerProcess()).isNotEqualTo(before);
        assertThat(notes()).isOne();
    }

    private int notes() {
        return database.observer().queryForObject("select count(*) from note", Integer.class);
    }

    private int observerProcess() {
        return database.observer().queryForObject("select pg_backend_pid()", Integer.class);
    }
}
