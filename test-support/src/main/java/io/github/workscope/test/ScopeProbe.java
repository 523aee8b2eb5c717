package io.github.workscope.test;

import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.internal.spi.Scopes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationContext;
import org.springframework.util.Assert;

/**
 * Watches an application context's scopes during one test. {@link WorkscopeExtension} supplies it as a parameter. A test
 * that starts its own context calls {@link #watch} and closes the probe itself. Any thread may use it.
 */
public final class ScopeProbe implements AutoCloseable {

    /** A server thread may still be leaving its scope just after its client has had the response. */
    private static final Duration SETTLING_TIME = Duration.ofSeconds(2);

    private final Scopes scopes;
    private final Map<ScopeInfo, Throwable> origins = new ConcurrentHashMap<>();
    private final List<List<String>> recordings = new CopyOnWriteArrayList<>();
    private final ScopeObserver observer = new ScopeObserver() {
        @Override
        public void began(ScopeInfo operation) {
            origins.put(operation, new Throwable(operation + " was opened here"));
        }

        @Override
        public void statement(ScopeInfo operation, String sql) {
            recordings.forEach(recording -> recording.add(sql));
        }

        @Override
        public void ended(ScopeInfo operation) {
            origins.remove(operation);
        }
    };

    private ScopeProbe(Scopes scopes) {
        this.scopes = scopes;
    }

    /** Starts watching the scopes that a context opens from now on. */
    public static ScopeProbe watch(ApplicationContext context) {
        ScopeProbe probe = new ScopeProbe(context.getBean(Scopes.class));
        probe.scopes.addObserver(probe.observer);
        return probe;
    }

    /** Moves the scopes' clock on, and expires the screens that have then been idle for too long. */
    public void advanceTime(Duration time) {
        Assert.isTrue(!time.isNegative(), "Time cannot move back");
        scopes.skip(time);
    }

    /** Counts the calls and screens that were opened while watching and are still open. */
    public int openScopes() {
        return origins.size();
    }

    /**
     * Runs work, and fails unless Hibernate prepared exactly this many statements in scopes meanwhile. A batch counts
     * once. Plain JDBC and sessions outside any scope are not counted.
     */
    public void assertStatementCount(int expected, Runnable work) {
        List<String> statements = Collections.synchronizedList(new ArrayList<>());
        recordings.add(statements);
        try {
            work.run();
        } finally {
            recordings.removeIf(recording -> recording == statements);
        }
        if (statements.size() != expected) {
            throw new AssertionError("Expected " + expected + " statement(s), but there were " + statements.size() + ":"
                    + statements.stream().map(sql -> "\n  " + sql).collect(Collectors.joining()));
        }
    }

    /** Stops watching. If a scope is still open, it discards the screens and fails, with each origin as a suppressed error. */
    @Override
    public void close() {
        long deadline = System.nanoTime() + SETTLING_TIME.toNanos();
        while (origins.keySet().stream().anyMatch(ScopeInfo::isBusy) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
        }
        Map<ScopeInfo, Throwable> leaked = new HashMap<>(origins);
        scopes.removeObserver(observer);
        if (leaked.isEmpty()) {
            return;
        }
        List<String> lines = new ArrayList<>();
        leaked.forEach((operation, origin) -> {
            lines.add("\n  " + operation + ", opened at " + applicationFrame(origin));
            scopes.discard(operation);
        });
        Collections.sort(lines);
        AssertionError failure = new AssertionError("The test left " + leaked.size() + " scope(s) open. End each with"
                + " complete(), discard() or close():" + String.join("", lines));
        leaked.values().stream().limit(10).forEach(failure::addSuppressed);
        throw failure;
    }

    private static String applicationFrame(Throwable origin) {
        List<String> libraries = List.of(
                "io.github.workscope.internal.", ScopeProbe.class.getName(), "org.springframework.", "java.", "jdk.");
        return Arrays.stream(origin.getStackTrace())
                .filter(frame -> libraries.stream().noneMatch(frame.getClassName()::startsWith))
                .map(StackTraceElement::toString)
                .findFirst()
                .orElse("an unknown place");
    }
}
