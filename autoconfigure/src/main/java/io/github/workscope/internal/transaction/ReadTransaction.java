package io.github.workscope.internal.transaction;

import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.Operation;
import jakarta.persistence.EntityManager;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import org.hibernate.Session;
import org.hibernate.Transaction;
import org.springframework.aop.support.AopUtils;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * A database transaction that is begun through the application's manager and is always rolled back.
 *
 * <p>It exists on the session's connection only. Hibernate does not learn of it, so it writes nothing and does not empty the
 * session at the rollback. And it is on the thread only while the manager begins and ends it, so that everything in between
 * goes on as if it were not there.
 */
public final class ReadTransaction {

    private final ScopedSession session;
    private final Database database;
    private final Control control = new Control();
    private final TransactionStatus status;
    private final ThreadState own;

    /** Begins a transaction on a session that has none. */
    public ReadTransaction(Operation operation, Database database, ScopedSession session) {
        this.session = session;
        this.database = database;
        DefaultTransactionDefinition definition = new DefaultTransactionDefinition();
        definition.setName(operation + " (reading)");
        ThreadState outer = ThreadState.setAside(resource -> true);
        try {
            TransactionSynchronizationManager.bindResource(database.key(), new EntityManagerHolder(view()));
            status = database.manager().getTransaction(definition);
        } catch (RuntimeException | Error failure) {
            // Spring leaves a transaction running if a listener fails after its start.
            try {
                control.rollback();
            } catch (RuntimeException e) {
                failure.addSuppressed(e);
            }
            throw failure;
        } finally {
            own = ThreadState.setAside(resource -> true);
            outer.restore();
        }
    }

    /** Ends the transaction. */
    public void rollBack() {
        ThreadState outer = ThreadState.setAside(resource -> true);
        CleanUp.all(
                own::restore,
                () -> database.manager().rollback(status),
                control::rollback,
                () -> ThreadState.setAside(resource -> true),
                outer::restore);
    }

    /**
     * The session as the manager sees it. The manager would clear it after the rollback. And what a listener persists must go
     * with that rollback, instead of joining the draft.
     */
    private EntityManager view() {
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "getTransaction" -> method.getReturnType().cast(control.asTransaction());
            case "clear", "persist" -> null;
            default ->
                AopUtils.invokeJoinpointUsingReflection(session, method, arguments == null ? new Object[0] : arguments);
        };
        return (Session)
                Proxy.newProxyInstance(Session.class.getClassLoader(), new Class<?>[] {Session.class}, handler);
    }

    /** Does to the connection what Hibernate's own transaction would. */
    private final class Control {

        private boolean active;
        private boolean autoCommit;

        Transaction asTransaction() {
            InvocationHandler handler = (proxy, method, arguments) -> {
                switch (method.getName()) {
                    case "begin" -> begin();
                    case "rollback" -> rollback();
                    case "commit" -> throw new UnsupportedOperationException("A read transaction never commits");
                    default -> {}
                }
                return method.getReturnType() == boolean.class
                        ? method.getName().equals("isActive") && active
                        : null;
            };
            return (Transaction) Proxy.newProxyInstance(
                    Transaction.class.getClassLoader(), new Class<?>[] {Transaction.class}, handler);
        }

        void begin() {
            try {
                autoCommit = session.physicalConnection().getAutoCommit();
                session.physicalConnection().setAutoCommit(false);
                active = true;
            } catch (SQLException e) {
                throw session.getJdbcServices()
                        .getSqlExceptionHelper()
                        .convert(e, "could not begin a read transaction");
            }
        }

        void rollback() {
            if (active) {
                active = false;
                try {
                    session.physicalConnection().rollback();
                    session.physicalConnection().setAutoCommit(autoCommit);
                } catch (SQLException e) {
                    throw session.getJdbcServices()
                            .getSqlExceptionHelper()
                            .convert(e, "could not end a read transaction");
                }
            }
        }
    }
}
