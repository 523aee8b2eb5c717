package io.github.workscope.internal.session;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;

/** A screen's connection as plain JDBC code sees it outside a save: it can query, and nothing else. */
final class GuardedConnection implements InvocationHandler {

    private static final Set<String> WRITES = Set.of(
            "executeUpdate",
            "executeLargeUpdate",
            "addBatch",
            "executeBatch",
            "executeLargeBatch",
            "commit",
            "rollback",
            "setAutoCommit",
            "setSavepoint");

    private final Object target;
    private final WaitingSession session;
    private final @Nullable Object connection;
    private final String sql;

    private GuardedConnection(Object target, WaitingSession session, @Nullable Object connection, String sql) {
        this.target = target;
        this.session = session;
        this.connection = connection;
        this.sql = sql;
    }

    static Connection of(Connection connection, WaitingSession session) {
        return (Connection) proxy(Connection.class, new GuardedConnection(connection, session, null, ""));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        String name = method.getName();
        String text = arguments != null && arguments[0] instanceof String given ? given : sql;
        if (WRITES.contains(name)
                || (name.equals("execute") && !Sql.isQuery(text))
                || (name.equals("executeQuery") && Sql.isWrite(text))) {
            throw session.saveRequired("run a JDBC update");
        }
        if (name.equals("equals") && arguments != null) {
            return proxy == arguments[0];
        }
        if (name.equals("getConnection")) {
            return connection;
        }
        if (name.equals("close") && connection == null) {
            return null;
        }
        Object result =
                AopUtils.invokeJoinpointUsingReflection(target, method, arguments == null ? new Object[0] : arguments);
        return result instanceof Statement && connection == null && !name.equals("unwrap")
                ? proxy(method.getReturnType(), new GuardedConnection(result, session, proxy, text))
                : result;
    }

    private static Object proxy(Class<?> type, GuardedConnection handler) {
        return Proxy.newProxyInstance(GuardedConnection.class.getClassLoader(), new Class<?>[] {type}, handler);
    }
}
