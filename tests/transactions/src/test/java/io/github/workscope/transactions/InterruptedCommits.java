package io.github.workscope.transactions;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Lets a test break a connection at its next commit. The errors that follow are the driver's own. */
final class InterruptedCommits extends DelegatingDataSource {

    private Commit next = Connection::commit;

    private interface Commit {
        void on(Connection connection) throws SQLException;
    }

    InterruptedCommits(DataSource target) {
        super(target);
    }

    void justBeforeTheNext(Runnable breakage) {
        next = connection -> {
            breakage.run();
            connection.commit();
        };
    }

    /** The commit is stored, and its caller gets the broken connection's error in place of the answer. */
    void justAfterTheNext(Runnable breakage) {
        next = connection -> {
            connection.commit();
            breakage.run();
            try (Statement statement = connection.createStatement()) {
                statement.execute("select 1");
            }
        };
    }

    @Override
    public Connection getConnection() throws SQLException {
        Connection connection = super.getConnection();
        return (Connection) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("commit")) {
                        Commit commit = next;
                        next = Connection::commit;
                        commit.on(connection);
                        return null;
                    }
                    try {
                        return method.invoke(connection, arguments);
                    } catch (InvocationTargetException failure) {
                        throw failure.getCause();
                    }
                });
    }
}
