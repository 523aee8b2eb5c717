package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.Screen;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A screen as seen from one of its view models that is not its root. */
public record NestedScreen<T>(ScreenHandle unit, T viewModel) implements Screen<T> {

    @Override
    public <B> B getBean(Class<B> type) {
        return unit.getBean(type);
    }

    @Override
    public void run(Runnable work) {
        unit.run(work);
    }

    @Override
    public <R extends @Nullable Object> R call(Supplier<R> work) {
        return unit.call(work);
    }

    @Override
    public boolean hasChanges() {
        return unit.hasChanges();
    }

    @Override
    public List<Change> changes() {
        return unit.changes();
    }

    @Override
    public void save() {
        unit.save();
    }

    @Override
    public void save(Runnable work) {
        unit.save(work);
    }

    @Override
    public void refresh() {
        unit.refresh();
    }

    @Override
    public void revert() {
        unit.revert();
    }

    @Override
    public void resolve(Object entity, Resolution resolution) {
        unit.resolve(entity, resolution);
    }

    @Override
    public Savepoint savepoint() {
        return unit.savepoint();
    }

    @Override
    public void complete() {
        unit.complete();
    }

    @Override
    public void discard() {
        unit.discard();
    }

    @Override
    public void close() {
        unit.close();
    }

    @Override
    public boolean isOpen() {
        return unit.isOpen();
    }

    @Override
    public boolean isBusy() {
        return unit.isBusy();
    }

    @Override
    public String toString() {
        return unit.toString();
    }
}
