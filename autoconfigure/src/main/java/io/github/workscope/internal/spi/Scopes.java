package io.github.workscope.internal.spi;

import io.github.workscope.UnitOfWork;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an adapter may ask of the core beyond the API. Any thread may call it. */
public interface Scopes {

    /**
     * Opens a screen that has an idle limit of its own.
     *
     * @param property the setting that holds the limit, to name in errors
     * @throws TooManyScreensException if the application has no room for it
     */
    ScreenControl open(Class<?> viewModelType, Duration idleTimeout, String property);

    /**
     * Builds an object inside a screen, so that what Spring injects into it is bound to that screen.
     *
     * @param destroy runs when the screen ends; null if Spring destroys the object already
     */
    <T> T build(UnitOfWork screen, Supplier<T> builder, @Nullable Consumer<T> destroy);

    /**
     * Gives this thread's web request a session of its own, and returns the action that ends it on the same thread.
     *
     * @param newlyRejected tells whether input was rejected since it was last asked. What the entities hold then is never
     *     written, though they can still be shown
     * @param rejectedTargets lists the objects that hold rejected input. A transaction whose session has one cannot commit
     */
    Runnable beginRequest(String name, BooleanSupplier newlyRejected, Supplier<List<Object>> rejectedTargets);

    /** A live view of the open calls and screens. */
    Collection<ScopeInfo> all();

    /** How many screens are open. */
    int screenCount();

    /** The screen that this thread is inside, if any. */
    @Nullable
    ScopeInfo currentScreen();

    /** Discards a screen as soon as no thread is inside it. A call is left to the thread that began it. */
    void discard(ScopeInfo scope);

    /** Starts asking a host about the view models that its framework asks for. */
    void addHost(ScreenHost host);

    /** Starts telling an observer about the scopes. */
    void addObserver(ScopeObserver observer);

    /** Stops telling an observer. */
    void removeObserver(ScopeObserver observer);

    /** Moves the scopes' clock on, and expires the screens that are then due. For tests. */
    void skip(Duration time);
}
