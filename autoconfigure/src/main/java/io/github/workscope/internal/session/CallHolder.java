package io.github.workscope.internal.session;

import io.github.workscope.internal.registry.Operation;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.FlushMode;
import org.jspecify.annotations.Nullable;

/** The session of a call, or of a web request whose calls share it. */
final class CallHolder extends SessionHolder<CallSession> {

    private final boolean request;
    private final List<CallSession> rejected;
    private @Nullable CallSession readOnly;
    private Runnable beforeIdleUse = () -> {};
    private Supplier<List<Object>> rejectedTargets = List::of;

    CallHolder(Database database, Operation operation, boolean request) {
        this(database, operation, request, new ArrayList<>());
    }

    private CallHolder(Database database, Operation operation, boolean request, List<CallSession> rejected) {
        super(database, operation, (factory, options) -> new CallSession(factory, options, operation, rejected));
        this.request = request;
        this.rejected = rejected;
    }

    @Override
    void opened(CallSession session) {
        session.setHibernateFlushMode(database().settings().flushBeforeQueries() ? FlushMode.AUTO : FlushMode.COMMIT);
        session.refuseToCommit(() -> rejectedTargets.get());
    }

    @Override
    public EntityManager getEntityManager() {
        if (isIdleRequestSession()) {
            beforeIdleUse.run();
        }
        checkTenant();
        return super.getEntityManager();
    }

    /**
     * Tells a request's holder about its input.
     *
     * @param check runs whenever the session is asked for outside a transaction, or to begin one
     * @param targets lists the objects that hold rejected input
     */
    void watchInput(Runnable check, Supplier<List<Object>> targets) {
        beforeIdleUse = check;
        rejectedTargets = targets;
    }

    boolean isIdleRequestSession() {
        return request && !isTransactionActive();
    }

    void publishDomainEvents(DomainEvents events) {
        events.publishAll(session());
    }

    /** Writes the session, unless the transaction is read-only or can no longer commit. */
    void flush(boolean readOnly) {
        CallSession session = session();
        try {
            session.checkNotAborted();
            if (!readOnly) {
                session.flushForCommit();
            }
        } catch (RuntimeException e) {
            throw database().translate(e);
        }
    }

    /** After a read-only call its session only loads, or a listener's transaction would write what the call changed. */
    void afterTransaction(boolean wasReadOnly) {
        CallSession session = sessionIfOpen();
        if (session != null) {
            session.releaseIdleConnection();
            if (wasReadOnly && !request) {
                readOnly = take();
            }
        }
    }

    /** Spring calls this when a transaction has ended, just before it would reset a connection that is still held. */
    @Override
    public void clear() {
        CallSession session = sessionIfOpen();
        if (request && session != null) {
            session.releaseAfterTransaction();
        }
        super.clear();
    }

    /** Keeps the present session for lazy loading only, so that no transaction can write what its entities now hold. */
    void rejectSession() {
        CallSession session = take();
        if (session != null) {
            rejected.add(session);
        }
    }

    int entityCountOfAll() {
        return entityCount()
                + (readOnly == null
                        ? 0
                        : readOnly.getPersistenceContextInternal().getNumberOfManagedEntities());
    }

    void closeAllSessions() {
        rejected.forEach(ScopedSession::dispose);
        if (readOnly != null) {
            readOnly.dispose();
        }
        close();
    }
}
