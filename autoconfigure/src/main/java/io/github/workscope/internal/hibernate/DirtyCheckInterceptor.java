package io.github.workscope.internal.hibernate;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import org.hibernate.Interceptor;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** A session's interceptor, through which its hooks decide which attributes a flush takes as changed. */
final class DirtyCheckInterceptor implements Interceptor {

    private @Nullable WriteHooks hooks;

    void setHooks(WriteHooks hooks) {
        this.hooks = hooks;
    }

    @Override
    public int @Nullable [] findDirty(
            Object entity, Object id, Object[] state, Object[] loadedState, String[] names, Type[] types) {
        return hooks == null ? null : hooks.findDirty(entity, state);
    }

    /**
     * Combines this with the application's interceptor, whose own answer comes first. A proxy passes on every method,
     * including those that a later Hibernate adds.
     */
    Interceptor behind(@Nullable Interceptor application) {
        if (application == null || application == EmptyInterceptor.INSTANCE) {
            return this;
        }
        InvocationHandler handler = (proxy, method, arguments) -> {
            try {
                Object ours = method.getName().equals("findDirty") ? method.invoke(this, arguments) : null;
                Object theirs = method.invoke(application, arguments);
                return theirs != null ? theirs : ours;
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        };
        return (Interceptor)
                Proxy.newProxyInstance(Interceptor.class.getClassLoader(), new Class<?>[] {Interceptor.class}, handler);
    }
}
