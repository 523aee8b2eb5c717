package io.github.workscope.internal.handles;

import io.github.workscope.UnitOfWork;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A screen as seen from one of its view models that is not its root. */
public final class NestedScreen<T> extends ForwardingScreen<T> {

    private final ScreenHandle handle;
    private final T viewModel;

    /** Creates the view. */
    public NestedScreen(ScreenHandle handle, T viewModel) {
        this.handle = handle;
        this.viewModel = viewModel;
    }

    @Override
    public T viewModel() {
        return viewModel;
    }

    @Override
    protected <R extends @Nullable Object> R forward(Function<UnitOfWork, R> call) {
        return call.apply(handle);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NestedScreen<?> nested && nested.handle == handle && nested.viewModel.equals(viewModel);
    }

    @Override
    public int hashCode() {
        return handle.hashCode();
    }

    @Override
    public String toString() {
        return handle.toString();
    }
}
