package io.github.workscope.internal.registry;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.internal.spi.Ending;
import java.sql.Connection;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a record of one screen outside it, and is told what happens to the screen by the thread that has its turn. */
public interface Keeper {

    /** Keeps nothing. */
    Keeper NONE = new Keeper() {};

    /** The outermost caller has its turn, and is about to enter. The keeper may end the screen instead. */
    default void arrived() {}

    /** The outermost caller has left, and still has its turn. What this throws reaches that caller. */
    default void left() {}

    /** The application has handed the screen an object. This throws if that is an entity which the screen must not use. */
    default void checkUsable(@Nullable Object object) {}

    /**
     * A save's transaction has begun.
     *
     * @param database stands for the database that it is on
     */
    default void saveBegan(Object database, Supplier<Connection> connection) {}

    /** That save has written everything, and is about to commit. */
    default void beforeCommit(Supplier<Connection> connection) {}

    /** That save has committed. */
    default void committed() {}

    /** The screen is ending. Returns how, if it only leaves memory and so loses nothing, and otherwise null. */
    default @Nullable Ending ending(ScopeEndedException.Reason reason) {
        return null;
    }
}
