package io.github.workscope.internal.session;

import io.github.workscope.internal.registry.Operation;
import jakarta.persistence.EntityManager;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** What Spring finds on the thread in place of its own holder. The session is opened on first use. */
class SessionHolder<S extends ScopedSession> extends EntityManagerHolder {

    private final Database database;
    private final Operation operation;
    private final ScopedSession.Constructor<S> constructor;
    private @Nullable S session;
    private @Nullable Object tenant;

    SessionHolder(Database database, Operation operation, ScopedSession.Constructor<S> constructor) {
        super(database.placeholder());
        this.database = database;
        this.operation = operation;
        this.constructor = constructor;
    }

    /** Tells whether the thread has a transaction on that database that can still be joined. */
    static boolean canJoin(Database database) {
        return TransactionSynchronizationManager.getResource(database.key()) instanceof EntityManagerHolder holder
                && holder.isSynchronizedWithTransaction()
                && (holder instanceof DraftHolder
                        || holder.getEntityManager().getTransaction().isActive());
    }

    @Override
    public EntityManager getEntityManager() {
        // A transaction that has begun must be able to roll back, even if its screen was discarded meanwhile.
        if (session == null || !session.isTransactionInProgress()) {
            operation.checkOpen();
        }
        return session();
    }

    /** Fails if the session was opened for another tenant than the current one. */
    final void checkTenant() {
        if (session != null) {
            database.checkTenant(operation, tenant);
        }
    }

    final S session() {
        S open = session;
        if (open == null) {
            tenant = database.currentTenant();
            open = database.open(operation, constructor, this::beforeStatement);
            session = open;
            opened(open);
        }
        return open;
    }

    final @Nullable S sessionIfOpen() {
        return session;
    }

    final Database database() {
        return database;
    }

    final int entityCount() {
        return session == null ? 0 : session.getPersistenceContextInternal().getNumberOfManagedEntities();
    }

    /** Lets go of the session without closing it. The next use opens another. */
    final @Nullable S take() {
        S taken = session;
        session = null;
        return taken;
    }

    final void close() {
        S open = take();
        if (open != null) {
            open.dispose();
        }
    }

    void opened(S opened) {}

    void beforeStatement(String sql) {}
}
