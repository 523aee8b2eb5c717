package io.github.workscope;

/**
 * A unit of work with a view model as its root: a window, a form or a browser tab.
 *
 * <p>Applications do not implement this interface: it may gain methods.
 *
 * @param <T> the view model's type
 */
public interface Screen<T> extends UnitOfWork {

    /** Returns the view model. Each call on it enters this screen, from whichever thread it comes. */
    T viewModel();
}
