package io.github.workscope.internal.call;

import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.hibernate.SessionHooks;
import io.github.workscope.internal.hibernate.SessionOpener;
import io.github.workscope.internal.hibernate.SessionOwner;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.DomainEvents;
import io.github.workscope.internal.transaction.RealTransaction;
import io.github.workscope.internal.transaction.SessionHolder;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.FlushMode;

/** Holds a call's session on the thread. */
class CallHolder extends SessionHolder<ScopedSession> {

    private final Operation call;

    /** Earlier sessions, which are kept so that their entities can still load lazily. Nothing ever flushes them. */
    private final List<ScopedSession> retired = new ArrayList<>(0);

    CallHolder(Database database, Operation call) {
        super(database, call);
        this.call = call;
    }

    @Override
    protected ScopedSession open(SessionOpener opener, SessionOwner owner) {
        return opener.open(owner, SessionHooks.NONE);
    }

    @Override
    protected final void opened(ScopedSession session) {
        session.setHibernateFlushMode(database().settings().flushBeforeQueries() ? FlushMode.AUTO : FlushMode.COMMIT);
    }

    @Override
    public EntityManager getEntityManager() {
        checkTenant();
        return super.getEntityManager();
    }

    @Override
    public final int entityCount() {
        int count = super.entityCount();
        for (ScopedSession session : retired) {
            count += session.entityCount();
        }
        return count;
    }

    @Override
    public final void close() {
        retireSession();
        CleanUp.each(retired, ScopedSession::dispose);
    }

    final void publishDomainEvents(DomainEvents events) {
        events.publishAll(session());
    }

    /** Writes the session, unless the transaction is read-only or can no longer commit. */
    final void flush(boolean readOnly) {
        ScopedSession session = session();
        try {
            RealTransaction.checkNotAborted(call, session);
            if (!readOnly) {
                session.flushForCommit();
            }
        } catch (RuntimeException e) {
            throw database().translate(e);
        }
    }

    /** The call's transaction has ended, and its after-commit callbacks are about to run. */
    final void afterTransaction(boolean wasReadOnly) {
        ScopedSession session = sessionIfOpen();
        if (session != null) {
            session.releaseIdleConnection();
            if (wasReadOnly) {
                afterReadOnlyTransaction();
            }
        }
    }

    /** A callback that begins a transaction must get another session, or it would write what the call changed. */
    void afterReadOnlyTransaction() {
        retireSession();
    }

    /** Keeps the present session for lazy loading only. The next transaction gets a fresh one. */
    final void retireSession() {
        ScopedSession session = take();
        if (session != null) {
            retired.add(session);
        }
    }

    final List<ScopedSession> retiredSessions() {
        return retired;
    }
}
