package io.github.workscope.internal.beans;

import io.github.workscope.WorkscopeException;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import org.jspecify.annotations.NullUnmarked;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** Checks results whose work or failure would come after their method has returned. */
final class Results {

    private Results() {}

    /** Fails a save whose method has returned a future that has already failed, unless its rules let that commit. */
    @NullUnmarked
    static <R> R checkNotFailed(R result, TransactionAttribute rules, Object screen) throws InterruptedException {
        if (result instanceof Future<?> future && future.isDone() && !future.isCancelled()) {
            try {
                future.get();
            } catch (ExecutionException e) {
                Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                if (rules.rollbackOn(cause)) {
                    throw new UnexpectedRollbackException(
                            screen
                                    + " was not saved, because its saving method returned a future that had failed. It keeps its earlier changes. Throw that failure instead.",
                            cause);
                }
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
