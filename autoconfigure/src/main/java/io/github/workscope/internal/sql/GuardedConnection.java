package io.github.workscope.internal.sql;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;

/** A screen's connection as plain JDBC code sees it. */
public final class GuardedConnection implements InvocationHandler {

    private static final Set<String> WRITE_OR_CONTROL = Set.of(
            "addBatch", "executeBatch", "executeLargeBatch", "commit", "rollback", "setAutoCommit", "setSavepoint");

    /** Decides what a connection may run. */
    public interface Guard {

        /** A statement is about to run. This throws to refuse it. */
        void beforeStatement(String sql);

        /** A statement is about to run through {@code executeUpdate}. This throws to refuse it. */
        default void beforeUpdate(String sql) {}

        /** The connection is about to batch, or to control the transaction. This throws to refuse it. */
        default void beforeWriteOrControl() {}
    }

    private final Object target;
    private final Guard guard;
    private final @Nullable Object connection;
    private final String sql;
    private final StringBuilder batch = new StringBuilder();
    private boolean closeable;

    private GuardedConnection(Object target, Guard guard, @Nullable Object connection, String sql) {
        this.target = target;
        this.guard = guard;
        this.connection = connection;
        this.sql = sql;
    }

    /** Guards a connection and its statements. Whoever gets it cannot close it. */
    public static Connection of(Connection connection, Guard guard) {
        return (Connection) proxy(Connection.class, new GuardedConnection(connection, guard, null, ""));
    }

    /** Guards a connection for the one who is to close it. */
    public static Connection closeable(Connection connection, Guard guard) {
        GuardedConnection handler = new GuardedConnection(connection, guard, null, "");
        handler.closeable = true;
        return (Connection) proxy(Connection.class, handler);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        String name = method.getName();
        String text = arguments != null && arguments[0] instanceof String given ? given : sql;
        if (WRITE_OR_CONTROL.contains(name)) {
            guard.beforeWriteOrControl();
        }
        if (name.equals("executeUpdate") || name.equals("executeLargeUpdate")) {
            guard.beforeUpdate(text);
        }
        if (name.equals("addBatch") && arguments != null) {
            batch.append("\n;").append(text);
        } else if (name.startsWith("execute")) {
            guard.beforeStatement(text + batch);
            batch.setLength(0);
        }
        if (name.equals("equals") && arguments != null) {
            return proxy == arguments[0];
        }
        if (name.equals("getConnection")) {
            return connection;
        }
        if (name.equals("close") && connection == null && !closeable) {
            return null;
        }
        Object result =
                AopUtils.invokeJoinpointUsingReflection(target, method, arguments == null ? new Object[0] : arguments);
        return result instanceof Statement && connection == null && !name.equals("unwrap")
                ? proxy(method.getReturnType(), new GuardedConnection(result, guard, proxy, text))
                : result;
    }

    private static Object proxy(Class<?> type, GuardedConnection handler) {
        return Proxy.newProxyInstance(GuardedConnection.class.getClassLoader(), new Class<?>[] {type}, handler);
    }
}
