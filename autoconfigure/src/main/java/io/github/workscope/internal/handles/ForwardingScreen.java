package io.github.workscope.internal.handles;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A screen that passes each call on to a {@link ScreenHandle}. */
public abstract class ForwardingScreen<T> implements Screen<T> {

    /** Makes a call on the handle. */
    protected abstract <R extends @Nullable Object> R forward(Function<UnitOfWork, R> call);

    @Override
    public <B> B getBean(Class<B> type) {
        return forward(unit -> unit.getBean(type));
    }

    @Override
    public void run(Runnable work) {
        tell(unit -> unit.run(work));
    }

    @Override
    public <R extends @Nullable Object> R call(Supplier<R> work) {
        return forward(unit -> unit.call(work));
    }

    @Override
    public boolean hasChanges() {
        return forward(UnitOfWork::hasChanges);
    }

    @Override
    public List<Change> changes() {
        return forward(UnitOfWork::changes);
    }

    @Override
    public void save() {
        tell(UnitOfWork::save);
    }

    @Override
    public void save(Runnable work) {
        tell(unit -> unit.save(work));
    }

    @Override
    public <R extends @Nullable Object> R preview(Supplier<R> work) {
        return forward(unit -> unit.preview(work));
    }

    @Override
    public void validate() {
        tell(UnitOfWork::validate);
    }

    @Override
    public void refresh() {
        tell(UnitOfWork::refresh);
    }

    @Override
    public List<Conflict> merge() {
        return forward(UnitOfWork::merge);
    }

    @Override
    public void revert() {
        tell(UnitOfWork::revert);
    }

    @Override
    public void resolve(Object entity, Resolution resolution) {
        tell(unit -> unit.resolve(entity, resolution));
    }

    @Override
    public Savepoint savepoint() {
        Savepoint savepoint = forward(UnitOfWork::savepoint);
        return () -> tell(unit -> savepoint.rollback());
    }

    @Override
    public String keyOf(Object entity) {
        return forward(unit -> unit.keyOf(entity));
    }

    @Override
    public <E> E entityOf(String key, Class<E> type) {
        return forward(unit -> unit.entityOf(key, type));
    }

    @Override
    public String id() {
        return forward(UnitOfWork::id);
    }

    @Override
    public void label(String name, String value) {
        tell(unit -> unit.label(name, value));
    }

    @Override
    public void complete() {
        tell(UnitOfWork::complete);
    }

    @Override
    public void discard() {
        tell(UnitOfWork::discard);
    }

    @Override
    public void close() {
        tell(UnitOfWork::close);
    }

    @Override
    public boolean isOpen() {
        return forward(UnitOfWork::isOpen);
    }

    @Override
    public boolean isBusy() {
        return forward(UnitOfWork::isBusy);
    }

    private void tell(Consumer<UnitOfWork> call) {
        this.<@Nullable Object>forward(unit -> {
            call.accept(unit);
            return null;
        });
    }
}
