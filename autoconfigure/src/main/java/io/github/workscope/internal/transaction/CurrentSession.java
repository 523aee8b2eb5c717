package io.github.workscope.internal.transaction;

import io.github.workscope.WorkscopeException;
import java.util.Map;
import org.hibernate.HibernateException;
import org.hibernate.Session;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.hibernate.SpringSessionContext;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Lets {@code SessionFactory.getCurrentSession()} find the session of the current scope or transaction. */
public final class CurrentSession extends SpringSessionContext {

    private static final long serialVersionUID = 1L;

    private final SessionFactoryImplementor factory;

    /** Hibernate calls this. */
    public CurrentSession(SessionFactoryImplementor factory) {
        super(factory);
        this.factory = factory;
    }

    @Override
    public Session currentSession() {
        // Spring binds a session under its own wrapper of the factory, where the superclass does not look.
        for (Map.Entry<Object, Object> bound :
                TransactionSynchronizationManager.getResourceMap().entrySet()) {
            if (bound.getValue() instanceof EntityManagerHolder holder
                    && bound.getKey() instanceof EntityManagerFactoryInfo wrapper
                    && wrapper.getNativeEntityManagerFactory() == factory) {
                return holder.getEntityManager().unwrap(Session.class);
            }
        }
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
