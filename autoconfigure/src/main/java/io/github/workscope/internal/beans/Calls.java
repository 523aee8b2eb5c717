package io.github.workscope.internal.beans;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.internal.call.CallSessions;
import io.github.workscope.internal.call.EntryTransaction;
import io.github.workscope.internal.registry.CallOperation;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.screen.Joiner;
import io.github.workscope.internal.screen.ScreenSessions;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.Streams;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.Databases;
import io.github.workscope.internal.transaction.DomainEvents;
import io.github.workscope.internal.transaction.Propagations;
import io.github.workscope.internal.transaction.SessionHolder;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.transaction.NestedTransactionNotSupportedException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;

/** Runs code as a call: nested in the current one where it can be, and as a new one otherwise. */
public final class Calls {

    static final TransactionAttribute PLAIN = Propagations.rollingBackOnAnything(new DefaultTransactionAttribute());

    private static final TransactionAttribute INDEPENDENT = Propagations.rollingBackOnAnything(
            new DefaultTransactionAttribute(TransactionDefinition.PROPAGATION_REQUIRES_NEW));

    private final ScopeRegistry registry;
    private final Databases databases;
    private final DomainEvents domainEvents;
    private final ApplicationEventPublisher publisher;

    /** Creates the bean. */
    public Calls(ScopeRegistry registry, Databases databases, ApplicationEventPublisher publisher) {
        this.registry = registry;
        this.databases = databases;
        this.domainEvents = new DomainEvents(publisher);
        this.publisher = publisher;
    }

    /** Returns the sessions of the screen whose pending work a transaction begun now would join. */
    static @Nullable ScreenSessions joinable(@Nullable Frame frame) {
        ScreenOperation screen = frame == null ? null : frame.screen();
        return screen != null && screen.sessions() instanceof ScreenSessions sessions && sessions.isOnThread()
                ? sessions
                : null;
    }

    /** Returns the status of the current call's own transaction while its entry method, and no nested call, is running. */
    @Nullable
    TransactionStatus entryStatus() {
        Frame frame = registry.current();
        CallOperation call = frame == null ? null : frame.call();
        return call != null && call.sessions() instanceof CallSessions sessions ? sessions.entryStatus() : null;
    }

    /** Creates the advice that shows an entry method its call's transaction. */
    MethodInterceptor entryAdvice(TransactionAttributeSource attributes) {
        return new EntryTransaction(this::entryStatus).interceptor(attributes, publisher);
    }

    <R extends @Nullable Object> R runIndependently(String name, Body<R, RuntimeException> body) {
        return run(name, INDEPENDENT, body);
    }

    <R extends @Nullable Object, X extends Throwable> R run(
            String name, TransactionAttribute attribute, Body<R, X> body) throws X {
        checkNotNestedInJpa(name, attribute);
        Frame frame = registry.current();
        if (frame == null || !Propagations.joins(attribute)) {
            return begin(name, attribute, null, body);
        }
        CallOperation call = frame.call();
        CallSessions outer =
                call != null && call.sessions() instanceof CallSessions own && own.isOnThread() ? own : null;
        if (frame.screen() != null) {
            return runInScreen(name, attribute, frame, outer, body);
        }
        return outer == null ? begin(name, attribute, null, body) : outer.runNested(attribute, body);
    }

    /** Spring would refuse this from inside the call, where it would count as a failure that dooms the caller. */
    private void checkNotNestedInJpa(String name, TransactionAttribute attribute) {
        Database database = attribute.getPropagationBehavior() == TransactionDefinition.PROPAGATION_NESTED
                ? databases.databaseFor(attribute)
                : null;
        if (database != null && SessionHolder.canJoin(database)) {
            throw new NestedTransactionNotSupportedException(
                    "Call '" + name
                            + "' is declared NESTED, but JPA has no savepoints. It was not run. Use REQUIRES_NEW, or a screen's savepoint().");
        }
    }

    private <R extends @Nullable Object, X extends Throwable> R runInScreen(
            String name, TransactionAttribute attribute, Frame frame, @Nullable CallSessions outer, Body<R, X> body)
            throws X {
        Body<R, X> call =
                () -> outer == null ? begin(name, attribute, frame.screen(), body) : outer.runNested(attribute, body);
        ScreenSessions sessions = joinable(frame);
        return sessions == null || sessions.isSaving()
                ? call.run()
                : sessions.join(attribute, outer == null ? Joiner.SERVICE : Joiner.NESTED_CALL, call);
    }

    private <R extends @Nullable Object, X extends Throwable> R begin(
            String name, TransactionAttribute attribute, @Nullable ScreenOperation screen, Body<R, X> body) throws X {
        CallOperation call = registry.beginCall(name);
        ScopeEndedException.Reason reason = ScopeEndedException.Reason.DISCARDED;
        try (Frame frame = registry.enterCall(call, screen)) {
            try {
                CallSessions own = new CallSessions(call, attribute, frame.hasOuterCall(), databases, domainEvents);
                call.attach(own);
                R result = registry.observers().aroundCall(call, () -> own.run(() -> Streams.settle(body.run())));
                reason = own.askedForRollback() ? reason : ScopeEndedException.Reason.COMPLETED;
                return result;
            } finally {
                registry.endCall(call, reason);
            }
        }
    }
}
