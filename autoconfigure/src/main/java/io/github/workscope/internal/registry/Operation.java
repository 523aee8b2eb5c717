package io.github.workscope.internal.registry;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.ScopeInfo;
import java.time.Duration;
import java.util.Set;
import java.util.function.LongSupplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** One open scope, with its beans and sessions. The subclasses say which thread may use it. */
public abstract class Operation implements ScopeInfo {

    private static final Log LOG = LogFactory.getLog(Operation.class);

    enum State {
        OPEN,
        /** No one may enter any more, but the thread that ended it has not left yet. */
        ENDED,
        /** Its beans are being destroyed, and may still call each other. */
        RELEASING,
        RELEASED
    }

    private final String name;
    private final IdleLimit idleLimit;
    private final LongSupplier clock;
    private final BeanStore beans = new BeanStore();
    private final long began;
    private OperationSessions sessions = OperationSessions.NONE;
    private volatile Keeper keeper = Keeper.NONE;
    private volatile State state = State.OPEN;
    private volatile @Nullable Ending ending;

    Operation(String name, IdleLimit idleLimit, LongSupplier clock) {
        this.name = name;
        this.idleLimit = idleLimit;
        this.clock = clock;
        this.began = clock.getAsLong();
    }

    /** Tells whether this thread is inside. */
    public abstract boolean isHeld();

    /** Fails unless this thread is inside. */
    public abstract void checkHeld();

    /** Gets this thread its turn, or fails. Pair it with {@link #unlock}. */
    public abstract void lock();

    /** Ends this thread's turn. */
    public abstract void unlock();

    @Override
    public final String name() {
        return name;
    }

    /** The beans that this operation made. */
    public final BeanStore beans() {
        return beans;
    }

    /** This operation's sessions. */
    public final OperationSessions sessions() {
        return sessions;
    }

    /** Whoever keeps a record of this operation. */
    public final Keeper keeper() {
        return keeper;
    }

    /** Gives this operation its keeper. */
    public final void keep(Keeper kept) {
        keeper = kept;
    }

    /** Gives this operation its sessions, before it is first entered. */
    public final void attach(OperationSessions attached) {
        sessions = attached;
    }

    @Override
    public final @Nullable Ending ending() {
        return ending;
    }

    @Override
    public final long began() {
        return began;
    }

    @Override
    public final Duration age() {
        return Duration.ofNanos(now() - began);
    }

    @Override
    public final boolean expires() {
        return idleLimit.timeout() != null;
    }

    @Override
    public final int entityCount() {
        return sessions.entityCount();
    }

    @Override
    public final int changeCount() {
        return sessions.changeCount();
    }

    @Override
    public final Set<String> beanNames() {
        return beans.names();
    }

    /** Fails if this operation has ended. While its beans are being destroyed, they can still use it. */
    public final void checkOpen() {
        Ending ended = ending;
        if (ended != null && state != State.RELEASING) {
            throw new ScopeEndedException(ended.explanation().get(), ended.reason());
        }
    }

    /** Ends this operation from inside. Only the first end counts. */
    public final void end(ScopeEndedException.Reason reason) {
        if (state != State.OPEN) {
            return;
        }
        Ending ended = keeper.ending(reason);
        if (ended == null) {
            ended = Endings.of(
                    toString(),
                    idleLimit,
                    reason,
                    reason == ScopeEndedException.Reason.COMPLETED ? 0 : sessions.changeCount());
        }
        ending = ended;
        state = State.ENDED;
        if (ended.lostWork() && reason != ScopeEndedException.Reason.SHUTDOWN) {
            LOG.warn(ended.explanation().get());
        }
    }

    @Override
    public final String toString() {
        return (isScreen() ? "Screen '" : "Call '") + name + "'";
    }

    final State state() {
        return state;
    }

    final IdleLimit idleLimit() {
        return idleLimit;
    }

    final long now() {
        return clock.getAsLong();
    }

    final WorkscopeException usedFromOutside(String fix) {
        return new WorkscopeException(this + " has a session that was used from outside it, where another thread could"
                + " be using it too. No SQL was run. " + fix);
    }

    /** Destroys the beans, and then closes the sessions whether or not that worked. */
    final void release(Runnable destroyBeans) {
        state = State.RELEASING;
        try {
            destroyBeans.run();
        } finally {
            try {
                sessions.close();
            } catch (RuntimeException e) {
                LOG.warn(this + " could not close its session", e);
            } finally {
                state = State.RELEASED;
                sessions = OperationSessions.NONE;
            }
        }
    }
}
