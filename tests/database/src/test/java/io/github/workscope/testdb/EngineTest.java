package io.github.workscope.testdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.opentest4j.TestAbortedException;

final class EngineTest {

    @ParameterizedTest
    @EnumSource
    void databasesShareNoTables(Engine engine) {
        TestDatabase first = withNotes(engine);
        TestDatabase second = withNotes(engine);

        first.observer().execute("insert into note values (1)");

        assertThat(notes(first)).isOne();
        assertThat(notes(second)).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void observerSeesOnlyWhatIsCommitted(Engine engine) throws SQLException {
        TestDatabase database = withNotes(engine);
        try (Connection connection = database.unpooled().getConnection();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("insert into note values (1)");
            assertThat(notes(database)).isZero();

            connection.commit();
            assertThat(notes(database)).isOne();
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachEngineIsItsProductAtItsDefaultIsolation(Engine engine) throws SQLException {
        try (Connection connection = TestDatabase.create(engine).unpooled().getConnection()) {
            assertThat(connection.getMetaData().getDatabaseProductName()).isEqualToIgnoringCase(engine.name());
            assertThat(connection.getTransactionIsolation())
                    .isEqualTo(
                            engine == Engine.MARIADB
                                    ? Connection.TRANSACTION_REPEATABLE_READ
                                    : Connection.TRANSACTION_READ_COMMITTED);
        }
    }

    @Test
    void missingMariaDbSkipsATestExceptInCi() {
        assertThat(SharedMariaDb.missing(null))
                .isInstanceOf(TestAbortedException.class)
                .hasMessageContaining("install mariadb-server");
        assertThat(SharedMariaDb.missing("true")).isInstanceOf(IllegalStateException.class);
    }

    private static TestDatabase withNotes(Engine engine) {
        TestDatabase database = TestDatabase.create(engine);
        database.observer().execute("create table note (id int)");
        return database;
    }

    private static int notes(TestDatabase database) {
        return database.observer().queryForObject("select count(*) from note", Integer.class);
    }
}
