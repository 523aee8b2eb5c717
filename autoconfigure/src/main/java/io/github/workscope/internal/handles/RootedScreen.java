package io.github.workscope.internal.handles;

import io.github.workscope.Screen;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.screen.ScreenSessions;
import org.jspecify.annotations.Nullable;

/**
 * A screen with a view model as its root.
 *
 * @param <T> the root's type
 */
public final class RootedScreen<T> extends ScreenHandle implements Screen<T> {

    private volatile @Nullable T root;

    /** Creates the handle. It has no root yet. */
    public RootedScreen(
            ScreenOperation screen, ScreenSessions sessions, ScopeRegistry registry, Beans beans, boolean saveOnClose) {
        super(screen, sessions, registry, beans, saveOnClose);
    }

    @Override
    public T viewModel() {
        T viewModel = root;
        if (viewModel == null) {
            throw new WorkscopeException(this + " is still building its view model. Use it once it has been built.");
        }
        return viewModel;
    }

    public void setRoot(T viewModel) {
        root = viewModel;
    }

    public boolean isRoot(Object viewModel) {
        return root == viewModel;
    }
}
