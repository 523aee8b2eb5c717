package io.github.workscope.internal.beans;

import io.github.workscope.Screen;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A screen with a view model as its root.
 *
 * @param <T> the root's type
 */
public final class RootedUnit<T> extends Unit implements Screen<T> {

    private volatile @Nullable T root;

    RootedUnit(Operation screen, Screens screens) {
        super(screen, screens);
    }

    @Override
    public T viewModel() {
        T viewModel = root;
        if (viewModel == null) {
            throw new WorkscopeException(this + " is still building its view model. Use it once it has been built.");
        }
        return viewModel;
    }

    void setRoot(T viewModel) {
        root = viewModel;
    }

    boolean isRoot(Object viewModel) {
        return root == viewModel;
    }
}
