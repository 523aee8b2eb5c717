package io.github.workscope.observability;

import io.github.workscope.MethodCallScope;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.ViewModelScope;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.internal.spi.Scopes;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;

/** Gauges and counters. It starts to watch the scopes only when it is bound to a registry. */
final class ScopeMetrics implements MeterBinder, ScopeObserver {

    private final Scopes scopes;
    private final AtomicBoolean watching = new AtomicBoolean();
    private final LongAdder callConflicts = new LongAdder();
    private final LongAdder saveConflicts = new LongAdder();
    private final LongAdder previews = new LongAdder();
    private final LongAdder resumes = new LongAdder();
    private final LongAdder lostRaces = new LongAdder();
    private final List<DistributionSummary> stores = new CopyOnWriteArrayList<>();
    private final Map<ScopeEndedException.Reason, LongAdder> lostWork = new EnumMap<>(ScopeEndedException.Reason.class);

    /** One conflict may pass through several calls and saves on its way out. */
    private final Set<Throwable> counted = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    ScopeMetrics(Scopes scopes) {
        this.scopes = scopes;
        for (ScopeEndedException.Reason reason : ScopeEndedException.Reason.values()) {
            if (reason != ScopeEndedException.Reason.COMPLETED && reason != ScopeEndedException.Reason.DISCARDED) {
                lostWork.put(reason, new LongAdder());
            }
        }
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("workscope.screens.open", scopes, Scopes::screenCount)
                .description("Screens that are open")
                .register(meters);
        Gauge.builder("workscope.screens.busy", scopes, ScopeMetrics::busyScreens)
                .description("Screens that a thread is inside")
                .register(meters);
        Map.of(MethodCallScope.NAME, callConflicts, ViewModelScope.NAME, saveConflicts)
                .forEach((scope, count) -> FunctionCounter.builder("workscope.conflicts", count, LongAdder::sum)
                        .description("Calls and saves that collided with another writer")
                        .tag("scope", scope)
                        .register(meters));
        FunctionCounter.builder("workscope.previews", previews, LongAdder::sum)
                .description(
                        "Transactions that wrote a screen's changes and were rolled back, for a preview, a validation or a query")
                .register(meters);
        stores.add(DistributionSummary.builder("workscope.drafts.stored")
                .description("Sizes of the drafts that were stored")
                .baseUnit("bytes")
                .register(meters));
        FunctionCounter.builder("workscope.drafts.resumed", resumes, LongAdder::sum)
                .description("Screens that were read from their drafts")
                .register(meters);
        FunctionCounter.builder("workscope.drafts.races", lostRaces, LongAdder::sum)
                .description("Calls that were not applied because another node had just changed the draft")
                .register(meters);
        lostWork.forEach((reason, count) -> FunctionCounter.builder("workscope.screens.unsaved", count, LongAdder::sum)
                .description("Screens that ended with unsaved changes, other than by discard()")
                .tag("reason", reason.name().toLowerCase(Locale.ROOT))
                .register(meters));
        if (watching.compareAndSet(false, true)) {
            scopes.addObserver(this);
        }
    }

    @Override
    public void previewing(ScopeInfo screen) {
        previews.increment();
    }

    @Override
    public void draftStored(ScopeInfo screen, int size) {
        stores.stream().distinct().forEach(sizes -> sizes.record(size));
    }

    @Override
    public void draftResumed(ScopeInfo screen) {
        resumes.increment();
    }

    @Override
    public void draftLostRace(ScopeInfo screen) {
        lostRaces.increment();
    }

    @Override
    public void ended(ScopeInfo operation) {
        Ending ending = operation.ending();
        if (ending != null && ending.lostWork()) {
            Objects.requireNonNull(lostWork.get(ending.reason())).increment();
        }
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R aroundCall(ScopeInfo call, Body<R, X> body) throws X {
        return countingConflicts(callConflicts, body);
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R aroundSave(ScopeInfo screen, Body<R, X> body) throws X {
        return countingConflicts(saveConflicts, body);
    }

    private <R extends @Nullable Object, X extends Throwable> R countingConflicts(LongAdder count, Body<R, X> body)
            throws X {
        try {
            return body.run();
        } catch (OptimisticLockingFailureException conflict) {
            if (counted.add(conflict)) {
                count.increment();
            }
            throw conflict;
        }
    }

    private static double busyScreens(Scopes scopes) {
        return (double) scopes.all().stream()
                .filter(operation -> operation.isScreen() && operation.isBusy())
                .count();
    }
}
