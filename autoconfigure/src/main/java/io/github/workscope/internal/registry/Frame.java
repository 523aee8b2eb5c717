package io.github.workscope.internal.registry;

import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.ScreenControl;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A thread's place in the scopes: which screen and which call it is inside. Frames nest, and close in reverse order. */
public final class Frame implements ScreenControl.Stay {

    private final @Nullable Frame parent;
    private final @Nullable ScreenOperation screen;
    private final @Nullable CallOperation call;
    private final Consumer<Frame> leave;
    private @Nullable Maker maker;

    Frame(
            @Nullable Frame parent,
            @Nullable ScreenOperation screen,
            @Nullable CallOperation call,
            Consumer<Frame> leave) {
        this.parent = parent;
        this.screen = screen;
        this.call = call;
        this.leave = leave;
    }

    /** The screen that view models belong to here. */
    public @Nullable ScreenOperation screen() {
        return screen;
    }

    /** The call that method-call beans belong to here. */
    public @Nullable CallOperation call() {
        return call;
    }

    /** The innermost screen on this thread, even if it has been set aside for independent work. */
    public @Nullable ScreenOperation nearestScreen() {
        return screen != null || parent == null ? screen : parent.nearestScreen();
    }

    /** Tells whether this frame lies inside a call. */
    public boolean hasOuterCall() {
        return parent != null && parent.call != null;
    }

    /** Whom the beans that are being built here are for, if anyone. */
    public @Nullable Maker maker() {
        return maker;
    }

    /** Runs code that builds beans for an operation. */
    public <R extends @Nullable Object, X extends Throwable> R making(Maker builder, Body<R, X> body) throws X {
        Maker outer = maker;
        maker = builder;
        try {
            return body.run();
        } finally {
            maker = outer;
        }
    }

    /** Leaves the scope and gives the thread back what it had before. */
    @Override
    public void close() {
        leave.accept(this);
    }

    @Nullable
    Frame parent() {
        return parent;
    }

    /**
     * Whom beans are being built for.
     *
     * @param requester the bean whose provider asked for them, which Spring does not record as their dependant
     */
    public record Maker(Operation operation, @Nullable String requester) {}
}
