package io.github.workscope.internal.registry;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.internal.spi.TooManyScreensException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Knows every open operation of one application context, and which of them each thread is inside. */
public final class ScopeRegistry {

    private static final Log LOG = LogFactory.getLog(ScopeRegistry.class);

    @SuppressWarnings("ThreadLocalUsage") // Two application contexts must not see each other's scopes.
    private final ThreadLocal<@Nullable Frame> current = new ThreadLocal<>();

    private final Set<Operation> open = ConcurrentHashMap.newKeySet();
    private final AtomicInteger screens = new AtomicInteger();
    private final long started = System.nanoTime();
    private final AtomicLong skipped = new AtomicLong();

    private final Expiry expiry = new Expiry(this::now);
    private final Observers observers = new Observers();
    private final Hosts hosts = new Hosts();
    private final Duration lockTimeout;
    private final int maxOpen;
    private final Function<String, String[]> dependants;
    private volatile boolean stopped;

    /**
     * Creates a registry.
     *
     * @param dependants gives the names of the beans that a bean was injected into
     */
    public ScopeRegistry(Duration lockTimeout, int maxOpen, Function<String, String[]> dependants) {
        this.lockTimeout = lockTimeout;
        this.maxOpen = maxOpen;
        this.dependants = dependants;
    }

    /** This thread's innermost frame, or null outside every scope. */
    public @Nullable Frame current() {
        return current.get();
    }

    /** The observers, to add to or to tell. */
    public Observers observers() {
        return observers;
    }

    /** The hosts, to add to or to ask. */
    public Hosts hosts() {
        return hosts;
    }

    /** A live view of the open operations. */
    public Collection<Operation> operations() {
        return Collections.unmodifiableSet(open);
    }

    /** How many screens are open. */
    public int screenCount() {
        return screens.get();
    }

    /**
     * Opens a screen, without entering it.
     *
     * @param setUp attaches the screen's sessions and handle before anything else can reach it
     */
    public ScreenOperation openScreen(String name, IdleLimit idleLimit, Consumer<ScreenOperation> setUp) {
        if (stopped) {
            throw new ScopeEndedException(
                    "Screen '" + name + "' was not opened, because the application has stopped.",
                    ScopeEndedException.Reason.SHUTDOWN);
        }
        ScreenOperation screen = new ScreenOperation(name, idleLimit, lockTimeout, this::now, this::release);
        setUp.accept(screen);
        if (screens.getAndUpdate(count -> Math.min(count + 1, maxOpen)) == maxOpen) {
            throw new TooManyScreensException(
                    TooManyScreensException.Whose.APPLICATION,
                    screen + " was not opened, because " + maxOpen + " screens are open."
                            + " They keep their changes. End the screens that are no longer needed, set"
                            + " workscope.viewmodel.idle-timeout, or raise workscope.viewmodel.max-open.");
        }
        open.add(screen);
        observers.began(screen);
        expiry.watch(screen);
        return screen;
    }

    /** Waits for a screen and puts it on this thread. */
    public Frame enter(ScreenOperation screen) {
        screen.lock();
        try {
            boolean outermost = screen.isOutermostTurn() && screen.ending() == null;
            if (outermost) {
                screen.keeper().arrived();
            }
            screen.checkOpen();
            Frame parent = current.get();
            if (parent != null && parent.screen() == screen && screen.sessions().isOnThread()) {
                return push(parent, screen, parent.call(), screen::unlock);
            }
            Runnable unbind = screen.sessions().bind();
            return push(parent, screen, null, () -> {
                try {
                    if (screen.isOutermostTurn()) {
                        observers.leaving(screen);
                    }
                    CleanUp.all(unbind, () -> {
                        if (outermost) {
                            screen.keeper().left();
                        }
                    });
                } finally {
                    screen.unlock();
                }
            });
        } catch (RuntimeException | Error e) {
            screen.unlock();
            throw e;
        }
    }

    /** Begins a call that has beans and a session but is not yet on the thread. End it with {@link #endCall}. */
    public CallOperation beginCall(String name) {
        CallOperation call = new CallOperation(name, this::now);
        open.add(call);
        observers.began(call);
        return call;
    }

    /** Puts a call on this thread, inside a screen or with none. */
    public Frame enterCall(CallOperation call, @Nullable ScreenOperation screen) {
        return push(current.get(), screen, call, () -> {});
    }

    /** Destroys a call's beans and closes its session. */
    public void endCall(CallOperation call, ScopeEndedException.Reason reason) {
        observers.leaving(call);
        call.end(reason);
        try {
            call.release(() -> call.beans().destroyAll(dependants));
        } finally {
            forget(call);
        }
    }

    /** Takes this thread out of every scope until the frame is closed. */
    public Frame leaveAll() {
        return push(current.get(), null, null, () -> {});
    }

    /** The time of day, as far on as tests have moved it. */
    public Instant instant() {
        return Instant.now().plusNanos(skipped.get());
    }

    /** Moves the registry's clock on, and expires the screens that are then due. For tests. */
    public void skip(Duration time) {
        skipped.addAndGet(time.toNanos());
        expiry.sweep();
    }

    /** Allows screens again after {@link #stop}. */
    public void start() {
        stopped = false;
    }

    /** Refuses new screens, waits for the threads that are inside scopes, and discards every screen. */
    public void stop(Duration patience) {
        stopped = true;
        expiry.stop();
        long deadline = System.nanoTime() + patience.toNanos();
        Set<Operation> ending = new HashSet<>();
        while (true) {
            for (Operation operation : open) {
                if (ending.add(operation) && operation instanceof ScreenOperation screen) {
                    screen.endWhenFree(ScopeEndedException.Reason.SHUTDOWN);
                }
            }
            if (open.stream().allMatch(Operation::isHeld)
                    || System.nanoTime() - deadline > 0
                    || Thread.currentThread().isInterrupted()) {
                break;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        long unsaved = ending.stream()
                .map(Operation::ending)
                .filter(end -> end != null && end.lostWork())
                .count();
        if (unsaved > 0) {
            LOG.warn("The application stopped, and discarded the unsaved changes of " + unsaved + " screen(s).");
        }
        if (!open.isEmpty()) {
            LOG.warn("The application stopped while " + open.size()
                    + " scope(s) were still in use. To wait longer, raise"
                    + " spring.lifecycle.timeout-per-shutdown-phase.");
        }
    }

    private long now() {
        return System.nanoTime() - started + skipped.get();
    }

    private void release(ScreenOperation screen) {
        try {
            screen.release(() -> {
                try (Frame frame = enter(screen)) {
                    screen.beans().destroyAll(dependants);
                }
            });
        } finally {
            screens.decrementAndGet();
            expiry.forget(screen);
            forget(screen);
        }
    }

    private void forget(Operation operation) {
        observers.ended(operation);
        open.remove(operation);
    }

    private Frame push(
            @Nullable Frame parent,
            @Nullable ScreenOperation screen,
            @Nullable CallOperation call,
            Runnable afterwards) {
        Frame frame = new Frame(parent, screen, call, left -> {
            // Setting null keeps the thread's map entry, which holds nothing and is cheaper than making it again.
            current.set(left.parent());
            afterwards.run();
        });
        current.set(frame);
        return frame;
    }
}
