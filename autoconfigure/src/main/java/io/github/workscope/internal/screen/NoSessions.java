package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.transaction.ThreadState;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** The sessions of a screen in an application with no JPA. There are none, so its transactions are plain Spring's. */
record NoSessions(ScreenOperation screen) implements ScreenSessions {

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
    public void expectStream() {}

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
            TransactionAttribute attribute, Body<R, X> work, Runnable finished) throws X {
        R result = work.run();
        finished.run();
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
    public Savepoint savepoint() {
        return () -> {};
    }

    @Override
    public boolean removeIfAwaitingId(Object entity) {
        return false;
    }
}
