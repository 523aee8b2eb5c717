package io.github.workscope.internal.transaction;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.hibernate.SessionOpener;
import io.github.workscope.internal.hibernate.SessionOwner;
import io.github.workscope.internal.registry.Operation;
import jakarta.persistence.EntityManager;
import java.sql.Connection;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * What Spring finds on the thread in place of its own holder. It opens the session on first use, and ties it to one
 * operation and one tenant.
 *
 * <p>Spring replaces a holder of any other class with a copy when it adds its shared {@code StatelessSession}.
 *
 * @param <S> the kind of session
 */
public abstract class SessionHolder<S extends ScopedSession> extends org.springframework.orm.jpa.hibernate.SessionHolder
        implements RealTransaction.Holder {

    private final Database database;
    private final Operation operation;
    private @Nullable S session;
    private Tenancy.@Nullable Tenant tenant;
    private boolean completing;

    /** Creates a holder that has no session yet. */
    @SuppressWarnings("NullAway") // The superclass only keeps the argument, and its field may be null.
    protected SessionHolder(Database database, Operation operation) {
        super((Session) null);
        this.entityManager = database.placeholder();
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

    /** The session is about to write the SQL for a query or a load. */
    protected void beforeRead() {}

    /** The session has fetched a connection. Returns the one that it is to use. */
    protected Connection adopt(Connection fetched) {
        return fetched;
    }

    /** Tells whether the session must keep its connection although no statement is using it. */
    protected boolean needsConnection() {
        return false;
    }

    /** The session is about to give its connection back. */
    protected void beforeRelease() {}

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
        if (session != null && tenant != null) {
            check(tenant);
        }
    }

    /** A transaction ends under the tenant that it began with, even if its work has cleared that in a {@code finally}. */
    @Override
    public final void completing(Runnable commitOrRollback) {
        completing = true;
        try {
            commitOrRollback.run();
        } finally {
            completing = false;
        }
    }

    private void check(Tenancy.Tenant expected) {
        if (!completing) {
            expected.check(operation, session != null && session.isTransactionInProgress());
        }
    }

    /** Returns the session, opening it if need be. */
    public final S session() {
        S open = session;
        if (open == null) {
            Tenancy.Tenant current = database.tenancy().current();
            tenant = current;
            open = open(database.opener(), new Owner(current));
            database.setUp(open, operation);
            session = open;
            opened(open);
        }
        return open;
    }

    @Override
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
        if (entityAgent != null) {
            // The stateless session shares the connection of this one.
            closeAll();
            entityManager = database.placeholder();
        }
        return taken;
    }

    /** Lets the operation decide who may use one session. */
    private final class Owner implements SessionOwner {

        private final Tenancy.Tenant sessionTenant;

        Owner(Tenancy.Tenant sessionTenant) {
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
            check(sessionTenant);
            checkStatement(sql);
            database.report(operation, sql);
        }

        @Override
        public void beforeRead() {
            if (operation.isHeld()) {
                SessionHolder.this.beforeRead();
            }
        }

        @Override
        public Connection adopt(Connection fetched) {
            return SessionHolder.this.adopt(database.pooled(fetched));
        }

        @Override
        public boolean needsConnection() {
            return SessionHolder.this.needsConnection();
        }

        @Override
        public void beforeRelease() {
            SessionHolder.this.beforeRelease();
        }

        @Override
        public RuntimeException closeRefused() {
            return new WorkscopeException(operation + " owns this session and closes it when it ends. The session is"
                    + " still open and keeps its changes. Remove the call to close().");
        }
    }
}
