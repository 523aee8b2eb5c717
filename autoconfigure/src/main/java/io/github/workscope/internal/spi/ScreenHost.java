package io.github.workscope.internal.spi;

import io.github.workscope.UnitOfWork;
import org.jspecify.annotations.Nullable;

/** An adapter whose framework asks Spring for beans by itself. It is called on the thread that asks. */
public interface ScreenHost {

    /**
     * Chooses the screen of a view model that is asked for outside any screen.
     *
     * @return null if this thread is not working for the host's framework
     */
    default @Nullable UnitOfWork screenFor(String viewModelName) {
        return null;
    }

    /** Tells whether a dependency that Spring does not proxy is to be bound to the screen that it is injected for. */
    default boolean binds(Object dependency) {
        return false;
    }
}
