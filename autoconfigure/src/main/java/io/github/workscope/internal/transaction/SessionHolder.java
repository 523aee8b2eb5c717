package io.github.workscope.internal.transaction;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.hibernate.SessionOpener;
import io.github.workscope.internal.hibernate.SessionOwner;
import io.github.workscope.internal.registry.Operation;
import jakarta.persistence.EntityManager;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * What Spring finds on the thread in place of its own holder. It opens the session on first use, and ties it to one
 * operation and one tenant.
 *
 * @param <S> the kind of session
 */
public abstract class SessionHolder<S extends ScopedSession> extends EntityManagerHolder {

    private final Database database;
    private final Operation operation;
    private @Nullable S session;
    private @Nullable Object tenant;

    /** Creates a holder that has no session yet. */
    protected SessionHolder(Database database, Operation operation) {
        super(database.placeholder());
        this.database = database;
        this.operation = operation;
    }

    /** Tells whether the thread has a transaction on that database that can still be joined. */
    public static boolean canJoin(Database database) {
        return TransactionSynchronizationManager.getResource(database.key()) instanceof EntityManagerHolder holder
                && holder.isSynchronizedWithTransaction()
                && (holder instanceof NominalResource
                        || holder.getEntityManager().getTransaction().isActive());
    }

    /** Opens the session, with its hooks. */
    protected abstract S open(SessionOpener opener, SessionOwner owner);

    /** The session has been opened and set up as the application's others are. */
    protected abstract void opened(S opened);

    /** The session is about to run a statement. This throws to refuse it. */
    protected void checkStatement(String sql) {}

    @Override
    public EntityManager getEntityManager() {
        // A transaction that has begun must be able to roll back, even if its screen was discarded meanwhile.
        if (session == null || !session.isTransactionInProgress()) {
            operation.checkOpen();
        }
        return session();
    }

    /** Fails if the session was opened for another tenant than the current one. */
    public final void checkTenant() {
        if (session != null) {
            database.checkTenant(operation, tenant);
        }
    }

    /** Returns the session, opening it if need be. */
    public final S session() {
        S open = session;
        if (open == null) {
            tenant = database.currentTenant();
            open = open(database.opener(), new Owner(tenant));
            database.setUp(open);
            session = open;
            opened(open);
        }
        return open;
    }

    /** Returns the session, or null if nothing has used it yet. */
    public final @Nullable S sessionIfOpen() {
        return session;
    }

    /** The database that the session is for. */
    public final Database database() {
        return database;
    }

    /** Counts the entities in memory. */
    public int entityCount() {
        return session == null ? 0 : session.entityCount();
    }

    /** Closes the session without writing. */
    public void close() {
        S open = take();
        if (open != null) {
            open.dispose();
        }
    }

    /** Lets go of the session without closing it. The next use opens another. */
    protected final @Nullable S take() {
        S taken = session;
        session = null;
        return taken;
    }

    /** Lets the operation decide who may use one session. */
    private final class Owner implements SessionOwner {

        private final @Nullable Object sessionTenant;

        Owner(@Nullable Object sessionTenant) {
            this.sessionTenant = sessionTenant;
        }

        @Override
        public boolean isHeld() {
            return operation.isHeld();
        }

        @Override
        public void lock() {
            operation.lock();
        }

        @Override
        public void unlock() {
            operation.unlock();
        }

        @Override
        public void explainClosed() {
            operation.checkOpen();
        }

        @Override
        public void beforeStatement(String sql) {
            operation.checkHeld();
            database.checkTenant(operation, sessionTenant);
            checkStatement(sql);
            database.report(operation, sql);
        }

        @Override
        public RuntimeException closeRefused() {
            return new WorkscopeException(operation + " owns this session and closes it when it ends. The session is"
                    + " still open and keeps its changes. Remove the call to close().");
        }
    }
}
