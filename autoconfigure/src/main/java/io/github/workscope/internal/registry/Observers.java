package io.github.workscope.internal.registry;

import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Tells every registered observer. With none, it costs a read of an empty array. */
public final class Observers implements ScopeObserver {

    private volatile ScopeObserver[] all = {};

    Observers() {}

    /** Registers an observer. */
    public synchronized void add(ScopeObserver observer) {
        all = Stream.concat(Arrays.stream(all), Stream.of(observer)).toArray(ScopeObserver[]::new);
    }

    /** Unregisters an observer. */
    public synchronized void remove(ScopeObserver observer) {
        all = Arrays.stream(all).filter(other -> other != observer).toArray(ScopeObserver[]::new);
    }

    @Override
    public void began(ScopeInfo operation) {
        tell(ScopeObserver::began, operation);
    }

    @Override
    public void built(ScopeInfo screen) {
        tell(ScopeObserver::built, screen);
    }

    @Override
    public void statement(ScopeInfo operation, String sql) {
        for (ScopeObserver observer : all) {
            observer.statement(operation, sql);
        }
    }

    @Override
    public void previewing(ScopeInfo screen) {
        tell(ScopeObserver::previewing, screen);
    }

    @Override
    public void draftStored(ScopeInfo screen, int size) {
        tell((observer, stored) -> observer.draftStored(stored, size), screen);
    }

    @Override
    public void draftResumed(ScopeInfo screen) {
        tell(ScopeObserver::draftResumed, screen);
    }

    @Override
    public void draftLostRace(ScopeInfo screen) {
        tell(ScopeObserver::draftLostRace, screen);
    }

    @Override
    public void leaving(ScopeInfo operation) {
        tell(ScopeObserver::leaving, operation);
    }

    @Override
    public void ended(ScopeInfo operation) {
        tell(ScopeObserver::ended, operation);
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R aroundCall(ScopeInfo call, Body<R, X> body) throws X {
        Body<R, X> chain = body;
        for (ScopeObserver observer : all) {
            Body<R, X> inner = chain;
            chain = () -> observer.aroundCall(call, inner);
        }
        return chain.run();
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R aroundSave(ScopeInfo screen, Body<R, X> body) throws X {
        Body<R, X> chain = body;
        for (ScopeObserver observer : all) {
            Body<R, X> inner = chain;
            chain = () -> observer.aroundSave(screen, inner);
        }
        return chain.run();
    }

    private void tell(BiConsumer<ScopeObserver, ScopeInfo> message, ScopeInfo operation) {
        for (ScopeObserver observer : all) {
            try {
                message.accept(observer, operation);
            } catch (RuntimeException e) {
                LogFactory.getLog(Observers.class).warn("An observer of " + operation + " failed", e);
            }
        }
    }
}
