package io.github.workscope.internal.hibernate;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/** Passes each execution of a query through the hooks. Hibernate has no way to run code around one. */
record HookedQuery(SelectionQuery<?> target, QueryHooks hooks) implements InvocationHandler {

    private static final Set<String> WHOLE_RESULTS = Set.of(
            "list",
            "getResultList",
            "getSingleResult",
            "getSingleResultOrNull",
            "uniqueResult",
            "uniqueResultOptional",
            "getResultCount",
            "getKeyedResultList");

    private static final Set<String> STREAMS = Set.of("stream", "getResultStream");

    /** Returns a proxy with all the query's interfaces. */
    @SuppressWarnings("unchecked")
    static <Q extends SelectionQuery<?>> Q of(Q query, QueryHooks hooks) {
        if (Proxy.isProxyClass(query.getClass())) {
            return query;
        }
        Class<?>[] interfaces = Stream.<Class<?>>iterate(query.getClass(), Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Arrays.stream(type.getInterfaces()))
                .distinct()
                .toArray(Class<?>[]::new);
        return (Q) Proxy.newProxyInstance(query.getClass().getClassLoader(), interfaces, new HookedQuery(query, hooks));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments) {
        if (WHOLE_RESULTS.contains(method.getName())) {
            return hooks.<@Nullable Object>run(() -> call(method, arguments));
        }
        if (STREAMS.contains(method.getName())) {
            return hooks.stream(() -> (Stream<?>) Objects.requireNonNull(call(method, arguments)));
        }
        Object first = arguments == null ? null : arguments[0];
        if (method.getName().equals("equals")) {
            return proxy == first;
        }
        // Spring Data takes any proxy for one of Spring's, which answers this with its target.
        if (method.getName().equals("unwrap") && first == null) {
            return proxy;
        }
        Object result = call(method, arguments);
        Class<?> wanted =
                method.getName().equals("unwrap") && first instanceof Class<?> type ? type : method.getReturnType();
        return result == target && wanted.isInstance(proxy) ? proxy : result;
    }

    private @Nullable Object call(Method method, @Nullable Object @Nullable [] arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            if (e.getTargetException() instanceof Error error) {
                throw error;
            }
            throw e.getTargetException() instanceof RuntimeException failure
                    ? failure
                    : new UndeclaredThrowableException(e.getTargetException());
        } catch (IllegalAccessException e) {
            throw new LinkageError(method + " is a method of a public interface", e);
        }
    }
}
