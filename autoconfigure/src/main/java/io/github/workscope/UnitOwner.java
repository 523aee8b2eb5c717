package io.github.workscope;

/** An owner that can say when it has ended, so that {@link Workscopes#ownedBy} need not wait for garbage collection. */
@FunctionalInterface
public interface UnitOwner {

    /**
     * Receives the callback to run when this owner ends. The callback discards the owner's unit, as soon as no thread is
     * inside it. It never waits, and may be run more than once and from any thread.
     */
    void onEnd(Runnable callback);
}
