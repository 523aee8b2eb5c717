package io.github.workscope.mappings;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** The application's data source. It counts borrowed connections, and lets a check act in the middle of a save. */
final class Wire extends DelegatingDataSource {

    static final String COMMIT = "commit";

    /** Hears each statement before it is prepared, and {@link #COMMIT}. */
    interface Tap {
        void before(String sql) throws SQLException;
    }

    private final AtomicInteger borrowed = new AtomicInteger();
    private final ThreadLocal<Tap> tap = new ThreadLocal<>();

    Wire(DataSource pool) {
        super(pool);
    }

    static boolean isWrite(String sql) {
        return Stream.of("insert ", "update ", "delete ", "merge ").anyMatch(sql::startsWith);
    }

    int borrowed() {
        return borrowed.get();
    }

    /** Taps this thread's statements during the work. */
    void tapped(Tap listener, Runnable work) {
        tap.set(listener);
        try {
            work.run();
        } finally {
            tap.remove();
        }
    }

    @Override
    public Connection getConnection() throws SQLException {
        Connection connection = super.getConnection();
        // The thread that deletes expired drafts borrows one whenever it likes.
        if (Thread.currentThread().getName().startsWith("workscope-drafts")) {
            return connection;
        }
        AtomicBoolean open = new AtomicBoolean(true);
        borrowed.incrementAndGet();
        return (Connection) Proxy.newProxyInstance(
                Wire.class.getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    switch (method.getName()) {
                        case "equals" -> {
                            return proxy == arguments[0];
                        }
                        case "close" -> borrowed.addAndGet(open.getAndSet(false) ? -1 : 0);
                        case "prepareStatement" -> hear((String) arguments[0]);
                        case "commit" -> beforeCommit(connection);
                        default -> {}
                    }
                    try {
                        return method.invoke(connection, arguments);
                    } catch (InvocationTargetException failure) {
                        throw failure.getCause();
                    }
                });
    }

    /** A database that refuses a commit has rolled back. */
    private void beforeCommit(Connection connection) throws SQLException {
        try {
            hear(COMMIT);
        } catch (SQLException refused) {
            connection.rollback();
            throw refused;
        }
    }

    private void hear(String sql) throws SQLException {
        if (tap.get() != null && !sql.contains("workscope_draft")) {
            tap.get().before(sql);
        }
    }
}
