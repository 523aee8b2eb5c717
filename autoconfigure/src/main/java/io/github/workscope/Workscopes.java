package io.github.workscope;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Opens screens and calls. Inject it anywhere; it is safe to use from any thread.
 *
 * <p>Applications do not implement this interface: it may gain methods.
 */
public interface Workscopes {

    /**
     * Opens a new screen with a view model as its root, even when called inside another screen. The caller ends it. If
     * the view model cannot be built, nothing stays open.
     */
    <T> Screen<T> open(Class<T> viewModelType);

    /** Runs work on a new screen. It is saved if the work returns and discarded if the work or the save throws. */
    <T> void use(Class<T> viewModelType, Consumer<T> work);

    /** Finds the screen of a view model, such as one that came from {@code getBean} or an {@code ObjectProvider}. */
    <T> Screen<T> screenOf(T viewModel);

    /** Opens a unit of work that follows a screen's rules and has no root bean. The caller ends it. */
    UnitOfWork open();

    /**
     * Finds or opens the unit of work of an owner, which is held weakly and compared by identity. The unit ends when it
     * is closed, when a {@link UnitOwner} signals its end, or after the owner is garbage collected. An owner that one of
     * the unit's beans refers to is never collected. An owner whose unit has ended keeps getting that ended unit.
     */
    UnitOfWork ownedBy(Object owner);

    /**
     * Returns the open screens of an owner, to list, resume and discard them and to open more.
     *
     * @param owner any name. In Spring MVC, a signed-in user's screens have the name of the principal
     */
    Drafts draftsOf(String owner);

    /**
     * Runs work as a call of its own, with its own beans, session and transaction. It never joins the caller's. It has
     * committed when it returns, and has rolled back when it throws.
     */
    void runAndCommit(Runnable work);

    /** Like {@link #runAndCommit}, with a result. */
    <R extends @Nullable Object> R callAndCommit(Supplier<R> work);
}
