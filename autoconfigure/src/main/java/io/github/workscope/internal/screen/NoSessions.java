package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.transaction.ThreadState;
import java.util.List;
import java.util.function.Supplier;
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
    public boolean removeIfUnsaved(Object entity, boolean callsItselfNew) {
        return false;
    }

    /** With no session of ours, nothing could take back what the work writes. */
    @Override
    public <R extends @Nullable Object> R preview(Supplier<R> work) {
        throw noDatabase("preview");
    }

    @Override
    public void validate() {}

    @Override
    public ScreenContents contents() {
        throw noDatabase("store a draft");
    }

    @Override
    public boolean previewsQueries() {
        return false;
    }

    @Override
    public List<Conflict> merge() {
        return List.of();
    }

    @Override
    public String keyOf(Object entity) {
        throw noDatabase("give an entity a key");
    }

    @Override
    public <T> T entityOf(String key, Class<T> type) {
        throw noDatabase("find an entity");
    }

    private WorkscopeException noDatabase(String action) {
        return screen.refusal(action + ", because the application has no JPA database", "Remove the call.");
    }
}
