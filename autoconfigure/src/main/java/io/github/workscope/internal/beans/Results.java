package io.github.workscope.internal.beans;

import io.github.workscope.WorkscopeException;
import java.lang.reflect.Method;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.jspecify.annotations.NullUnmarked;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;

/** Deals with results that would need a session after their method has returned. */
final class Results {

    private Results() {}

    /** Reads a stream to its end while its session is there. */
    @SuppressWarnings("unchecked")
    @NullUnmarked
    static <R> R settle(R result) {
        if (result instanceof Stream<?> stream) {
            try (stream) {
                return (R) stream.toList().stream();
            }
        }
        return result;
    }

    /** Refuses a method whose work begins only when someone subscribes to its result. */
    static void checkNotReactive(String bean, Method method) {
        if (KotlinDetector.isSuspendingFunction(method)) {
            throw new WorkscopeException(
                    "Method '" + bean + "." + method.getName()
                            + "' is a suspending function, whose work would run after its scope's session has gone. It was not called. Make it a plain function, and call it with withContext(Dispatchers.IO).");
        }
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(method.getReturnType());
        if (Flow.Publisher.class.isAssignableFrom(method.getReturnType())
                || method.getReturnType().getName().equals("kotlinx.coroutines.flow.Flow")
                || (adapter != null && adapter.getDescriptor().isDeferred())) {
            throw new WorkscopeException("Method '" + bean + "." + method.getName() + "' returns "
                    + method.getReturnType().getSimpleName()
                    + ", whose work would run after its scope's session has gone."
                    + " It was not called. Return a plain value, and wrap the call where it is made.");
        }
    }
}
