package io.github.workscope.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

/** Code that knows nothing of Spring: it takes a connection from a data source, and closes it when it is done. */
abstract class PlainJdbcContract extends SqlLibraryContract {

    abstract DataSource dataSource();

    @Override
    String title(String book) {
        return execute("select title from book where id = ?", book);
    }

    @Override
    void rename(String book, String title) {
        execute("update book set title = ? where id = ?", title, book);
    }

    @Override
    void lock(String book) {
        execute("select title from book where id = ? for update", book);
    }

    @Test
    void aConnectionStaysUsableWhileHibernateLoadsAnEntity() {
        String title = onScreen(() -> {
            try (Connection connection = dataSource().getConnection()) {
                execute(connection, "select 1");
                book();
                return execute(connection, "select title from book where id = ?", id);
            } catch (SQLException failure) {
                throw new IllegalStateException(failure);
            }
        });

        assertThat(title).isEqualTo("loaded");
    }

    private String execute(String sql, String... arguments) {
        try (Connection connection = dataSource().getConnection()) {
            return execute(connection, sql, arguments);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Returns the first value that a query finds, or null for an update. */
    private static String execute(Connection connection, String sql, String... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < arguments.length; i++) {
                statement.setString(i + 1, arguments[i]);
            }
            if (!statement.execute()) {
                return null;
            }
            try (ResultSet rows = statement.getResultSet()) {
                rows.next();
                return rows.getString(1);
            }
        }
    }
}
