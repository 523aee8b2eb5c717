package io.github.workscope.internal.transaction;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;

/** A screen's connection as plain JDBC code sees it outside a save: it can query, and nothing else. */
public final class GuardedConnection implements InvocationHandler {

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
    private final Function<String, RuntimeException> refusal;
    private final @Nullable Object connection;
    private final String sql;

    private GuardedConnection(
            Object target, Function<String, RuntimeException> refusal, @Nullable Object connection, String sql) {
        this.target = target;
        this.refusal = refusal;
        this.connection = connection;
        this.sql = sql;
    }

    /** Guards a connection. The refusal turns the words for an action into the error to throw. */
    public static Connection of(Connection connection, Function<String, RuntimeException> refusal) {
        return (Connection) proxy(Connection.class, new GuardedConnection(connection, refusal, null, ""));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        String name = method.getName();
        String text = arguments != null && arguments[0] instanceof String given ? given : sql;
        if (WRITES.contains(name)
                || (name.equals("execute") && !Sql.isQuery(text))
                || (name.equals("executeQuery") && Sql.isWrite(text))) {
            throw refusal.apply("run a JDBC update");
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
                ? proxy(method.getReturnType(), new GuardedConnection(result, refusal, proxy, text))
                : result;
    }

    private static Object proxy(Class<?> type, GuardedConnection handler) {
        return Proxy.newProxyInstance(GuardedConnection.class.getClassLoader(), new Class<?>[] {type}, handler);
    }
}
