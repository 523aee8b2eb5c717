package io.github.workscope.internal.session;

import io.github.workscope.WorkscopeException;
import org.hibernate.HibernateException;
import org.hibernate.Session;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.springframework.orm.jpa.hibernate.SpringSessionContext;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Lets {@code SessionFactory.getCurrentSession()} find the session of the current scope or transaction. */
public final class CurrentSession extends SpringSessionContext {

    private static final long serialVersionUID = 1L;

    /** Hibernate calls this. */
    public CurrentSession(SessionFactoryImplementor factory) {
        super(factory);
    }

    @Override
    public Session currentSession() {
        try {
            return super.currentSession();
        } catch (HibernateException e) {
            if (TransactionSynchronizationManager.isSynchronizationActive()) {
                throw e;
            }
            throw new WorkscopeException(
                    "getCurrentSession() was called outside any call, screen or transaction, so there is no session. Call it from a"
                            + " bean with @Scope(\"method-call\") or @Scope(\"viewmodel\"), from a @Transactional method, or inside"
                            + " workscopes.runAndCommit(...).",
                    e);
        }
    }
}
