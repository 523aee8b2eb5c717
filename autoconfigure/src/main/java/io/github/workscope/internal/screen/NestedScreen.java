package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.Screen;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A screen as seen from one of its view models that is not its root. */
public record NestedScreen<T>(ScreenHandle handle, T viewModel) implements Screen<T> {

    @Override
    public <B> B getBean(Class<B> type) {
        return handle.getBean(type);
    }

    @Override
    public void run(Runnable work) {
        handle.run(work);
    }

    @Override
    public <R extends @Nullable Object> R call(Supplier<R> work) {
        return handle.call(work);
    }

    @Override
    public boolean hasChanges() {
        return handle.hasChanges();
    }

    @Override
    public List<Change> changes() {
        return handle.changes();
    }

    @Override
    public void save() {
        handle.save();
    }

    @Override
    public void save(Runnable work) {
        handle.save(work);
    }

    @Override
    public void refresh() {
        handle.refresh();
    }

    @Override
    public void revert() {
        handle.revert();
    }

    @Override
    public void resolve(Object entity, Resolution resolution) {
        handle.resolve(entity, resolution);
    }

    @Override
    public Savepoint savepoint() {
        return handle.savepoint();
    }

    @Override
    public void complete() {
        handle.complete();
    }

    @Override
    public void discard() {
        handle.discard();
    }

    @Override
    public void close() {
        handle.close();
    }

    @Override
    public boolean isOpen() {
        return handle.isOpen();
    }

    @Override
    public boolean isBusy() {
        return handle.isBusy();
    }

    @Override
    public String toString() {
        return handle.toString();
    }
}
