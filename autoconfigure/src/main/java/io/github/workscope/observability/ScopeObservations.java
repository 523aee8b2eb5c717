package io.github.workscope.observability;

import io.github.workscope.MethodCallScope;
import io.github.workscope.ViewModelScope;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;

/** Makes an observation of each call and each save. Every tag's values are bounded by the application's code. */
final class ScopeObservations implements ScopeObserver {

    private final ObservationRegistry observations;

    ScopeObservations(ObservationRegistry observations) {
        this.observations = observations;
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R aroundCall(ScopeInfo call, Body<R, X> body) throws X {
        return observe("workscope.call", MethodCallScope.NAME, call, body);
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R aroundSave(ScopeInfo screen, Body<R, X> body) throws X {
        return observe("workscope.save", ViewModelScope.NAME, screen, body);
    }

    private <R extends @Nullable Object, X extends Throwable> R observe(
            String name, String scope, ScopeInfo operation, Body<R, X> body) throws X {
        if (observations.isNoop()) {
            return body.run();
        }
        Observation observation = Observation.createNotStarted(name, observations)
                .contextualName(operation.isScreen() ? "save " + operation.name() : operation.name())
                .lowCardinalityKeyValue("scope", scope)
                .lowCardinalityKeyValue("origin", operation.name())
                .start();
        String outcome = "success";
        try (Observation.Scope current = observation.openScope()) {
            return body.run();
        } catch (Throwable failure) {
            outcome = failure instanceof OptimisticLockingFailureException ? "conflict" : "failure";
            observation.error(failure);
            throw failure;
        } finally {
            observation.lowCardinalityKeyValue("outcome", outcome).stop();
        }
    }
}
