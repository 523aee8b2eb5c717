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

    private static final int[] NOTHING = {};

    private @Nullable WriteHooks hooks;

    void setHooks(WriteHooks hooks) {
        this.hooks = hooks;
    }

    @Override
    public int @Nullable [] findDirty(
            Object entity, Object id, Object[] state, Object[] loadedState, String[] names, Type[] types) {
        if (hooks == null) {
            return null;
        }
        return isPlainlyUnchanged(state, loadedState, types) ? NOTHING : hooks.findDirty(entity, state);
    }

    /** Most entities in a flush hold the very values that they were loaded with, none of which can be edited in place. */
    private static boolean isPlainlyUnchanged(Object[] state, Object @Nullable [] loaded, Type[] types) {
        if (loaded == null) {
            return false;
        }
        for (int i = 0; i < state.length; i++) {
            boolean same = state[i] == loaded[i]
                    || ((state[i] instanceof Long || state[i] instanceof Integer || state[i] instanceof Boolean)
                            && state[i].equals(loaded[i]));
            if (!same || types[i].isMutable() || types[i].isCollectionType() || types[i].isComponentType()) {
                return false;
            }
        }
        return true;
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
