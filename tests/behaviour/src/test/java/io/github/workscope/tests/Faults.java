package io.github.workscope.tests;

import com.zaxxer.hikari.HikariDataSource;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Makes the application's real connections fail at a chosen statement or at the commit. */
public class Faults implements BeanPostProcessor {

    public enum Kind {
        /** The server rejects the statement, which aborts the transaction. */
        SQL_ERROR,
        /** The server ends the connection before the statement or commit. */
        KILLED_BEFORE,
        /** The statement or commit takes effect, and the connection breaks before its answer arrives. */
        KILLED_AFTER
    }

    private volatile Kind kind;
    private int countdown;
    private boolean atCommit;
    private boolean fired;

    /** Fails the nth statement from now, counting from 0. A commit counts as one. */
    public void atStatement(int n, Kind kind) {
        this.countdown = n;
        this.atCommit = false;
        this.fired = false;
        this.kind = kind;
    }

    public void atCommit(Kind kind) {
        atStatement(0, kind);
        this.atCommit = true;
    }

    /** Returns whether the fault happened. */
    public boolean disarm() {
        kind = null;
        return fired;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!(bean instanceof HikariDataSource pool)) {
            return bean;
        }
        return new FaultyDataSource(pool);
    }

    private Object wrap(Class<?> type, Object target, Connection connection) {
        return Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    String name = method.getName();
                    if (name.equals("equals")) {
                        return proxy == arguments[0];
                    }
                    Kind due = due(name);
                    if (due == Kind.SQL_ERROR) {
                        try {
                            run(connection, "select 1 / 0");
                        } catch (SQLException e) {
                            if (name.equals("commit")) {
                                connection.rollback();
                            }
                            throw e;
                        }
                    } else if (due == Kind.KILLED_BEFORE) {
                        kill(connection);
                    }
                    Object result = AopUtils.invokeJoinpointUsingReflection(
                            target, method, arguments == null ? new Object[0] : arguments);
                    if (due == Kind.KILLED_AFTER) {
                        kill(connection);
                    }
                    return result instanceof Statement && !name.equals("unwrap")
                            ? wrap(method.getReturnType(), result, connection)
                            : result;
                });
    }

    private Kind due(String method) {
        Kind armed = kind;
        boolean counts = method.equals("commit") || (!atCommit && method.startsWith("execute"));
        if (armed == null || !counts || countdown-- > 0) {
            return null;
        }
        kind = null;
        fired = true;
        return armed;
    }

    private static void kill(Connection connection) throws SQLException {
        run(connection, "select pg_terminate_backend(pg_backend_pid())");
    }

    private static void run(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private final class FaultyDataSource extends DelegatingDataSource {

        FaultyDataSource(DataSource pool) {
            super(pool);
        }

        @Override
        public Connection getConnection() throws SQLException {
            Connection connection = super.getConnection();
            return (Connection) wrap(Connection.class, connection, connection);
        }
    }
}
