package io.github.workscope.testdb;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** One auto-commit connection, opened on first use and again whenever it is found broken. */
final class ObserverDataSource extends SingleConnectionDataSource {

    /** No restart is this quick, so calls in a tight loop can skip the round trip that checks the connection. */
    private static final long TRUSTED_NANOS = Duration.ofMillis(10).toNanos();

    private static final int CHECK_TIMEOUT_SECONDS = 10;

    private boolean connected;
    private long lastUse;

    ObserverDataSource(String url, String username, String password) {
        super(url, username, password, true);
    }

    @Override
    public synchronized Connection getConnection() throws SQLException {
        if (connected && isBroken()) {
            resetConnection();
            connected = false;
        }
        Connection connection = super.getConnection();
        connected = true;
        lastUse = System.nanoTime();
        return connection;
    }

    private boolean isBroken() {
        try {
            Connection connection = super.getConnection();
            return System.nanoTime() - lastUse > TRUSTED_NANOS && !connection.isValid(CHECK_TIMEOUT_SECONDS);
        } catch (SQLException closed) {
            return true;
        }
    }
}
