package io.github.workscope.internal.session;

import io.github.workscope.Change;
import io.github.workscope.Resolution;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.Body;
import io.github.workscope.internal.registry.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** The draft of a screen in an application with no JPA. It holds no edits, so its transactions are plain Spring's. */
record EmptyDraft(Operation screen) implements Draft {

    @Override
    public Runnable bind() {
        return ThreadState.setAside(resource -> true)::restore;
    }

    @Override
    public void checkTenant() {}

    @Override
    public boolean isSaving() {
        return false;
    }

    @Override
    public List<Change> changes() {
        return List.of();
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R join(
            TransactionAttribute attribute, Joiner joiner, Body<R, X> body) throws X {
        return body.run();
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R save(
            TransactionAttribute attribute, UnitOfWork source, Body<R, X> work, Runnable committed) throws X {
        R result = work.run();
        committed.run();
        return result;
    }

    @Override
    public void refresh() {}

    @Override
    public void revert() {}

    @Override
    public void resolve(Object entity, Resolution resolution) {
        throw new WorkscopeException(
                screen + " has no conflict to resolve, because the application has no JPA database.");
    }

    @Override
    public Runnable savepoint() {
        return () -> {};
    }

    @Override
    public boolean removeIfAwaitingId(Object entity) {
        return false;
    }
}
