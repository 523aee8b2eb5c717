package io.github.workscope.internal.screen;

import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.hibernate.SessionOpener;
import io.github.workscope.internal.hibernate.SessionOwner;
import io.github.workscope.internal.merge.Disputes;
import io.github.workscope.internal.reads.DraftQueries;
import io.github.workscope.internal.reads.QueryPolicy;
import io.github.workscope.internal.reads.Reads;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.sql.GuardedConnection;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.NominalResource;
import io.github.workscope.internal.transaction.RealTransaction;
import io.github.workscope.internal.transaction.SessionHolder;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHandle;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Holds a screen's session for one database on the thread. Outside a save it tells Spring that a transaction is running,
 * so every other transaction joins that nominal one and none commits.
 */
final class ScreenHolder extends SessionHolder<ScreenSession> implements NominalResource {

    private final ScreenOperation screen;
    private final ScreenState state;
    private final RestorePoints restorePoints;
    private final JoinedTransactions joined;
    private final QueryPolicy policy;
    private final DraftQueries.Previewer previewer;
    private final LentConnection lent = new LentConnection();
    private final Disputes disputes = new Disputes();
    private @Nullable SessionEdits edits;
    private @Nullable Reads reads;
    private @Nullable DraftQueries queries;
    private @Nullable Object savingConnection;
    private boolean inService;

    ScreenHolder(
            Database database,
            ScreenOperation screen,
            ScreenState state,
            RestorePoints restorePoints,
            JoinedTransactions joined,
            QueryPolicy policy,
            DraftQueries.Previewer previewer) {
        super(database, screen);
        this.screen = screen;
        this.state = state;
        this.restorePoints = restorePoints;
        this.joined = joined;
        this.policy = policy;
        this.previewer = previewer;
    }

    @Override
    protected ScreenSession open(SessionOpener opener, SessionOwner owner) {
        ScreenSession session = opener.openForScreen(owner);
        SessionEdits opened = new SessionEdits(session, database().mappings());
        DraftQueries draft = new DraftQueries(screen, database(), session, opened, policy, previewer);
        Reads guard = new Reads(screen, database(), session, draft, sql -> showToTheSave(sql, false), inService);
        EditGuard entities = new EditGuard(screen, session, opened, disputes, state, restorePoints, draft);
        session.setHooks(
                entities,
                new WriteGuard(screen, session, opened, state, restorePoints, entities, guard, joined::failed),
                draft);
        queries = draft;
        edits = opened;
        reads = guard;
        return session;
    }

    @Override
    protected void opened(ScreenSession session) {
        restorePoints.cover(edits());
    }

    /** Only the text of a statement shows that a native query writes, locks or makes a setting. */
    @Override
    protected void checkStatement(String sql) {
        if (reads != null) {
            reads.beforeSessionStatement(sql);
            showToTheSave(sql, true);
        }
    }

    @Override
    protected void beforeRead() {
        if (reads != null) {
            checkTenant();
            reads.prepare();
        }
    }

    @Override
    protected Connection adopt(Connection fetched) {
        return reads == null ? fetched : reads.watchingListeners(fetched);
    }

    @Override
    protected boolean needsConnection() {
        return reads != null && reads.needsConnection();
    }

    @Override
    protected void beforeRelease() {
        if (reads != null) {
            reads.beforeRelease();
        }
    }

    /**
     * The outermost service has begun.
     *
     * @param own whether it names this database's manager, which in plain Spring would now begin a transaction
     */
    void serviceBegan(boolean own) {
        inService = true;
        if (reads != null) {
            reads.serviceBegan();
        }
        if (own && database().preparesTransactions()) {
            reads().prepare();
        }
    }

    /** The outermost service has ended.
     *
     * @param forgetsFlush whether a flush inside it was its own affair, and not its caller's
     */
    void serviceEnded(boolean forgetsFlush) {
        inService = false;
        if (reads != null) {
            if (forgetsFlush) {
                queries().flushIsPast();
            }
            if (reads.serviceEnded()) {
                releaseConnection();
            }
            session().releaseIdleConnection();
        }
    }

    /** The last caller is leaving the screen. */
    void callEnded() {
        if (reads != null) {
            reads.callEnded();
            queries().flushIsPast();
        }
        releaseConnection();
    }

    /** Watches the session's statements outside a save. It opens the session if need be. */
    Reads reads() {
        session();
        return Objects.requireNonNull(reads);
    }

    /** Decides what the session's queries see. It opens the session if need be. */
    DraftQueries queries() {
        session();
        return Objects.requireNonNull(queries);
    }

    boolean hasJustFlushed() {
        return queries != null && queries.hasJustFlushed();
    }

    /** The pending edits have been saved or dropped. */
    void settled() {
        if (queries != null) {
            queries.settled();
        }
    }

    @Override
    public boolean isSynchronizedWithTransaction() {
        return !isSaving() || super.isSynchronizedWithTransaction();
    }

    /** Spring asks this once for each transaction that begins, and gives no other sign of one that joins. */
    @Override
    protected boolean isTransactionActive() {
        if (isSaving()) {
            return super.isTransactionActive();
        }
        joined.beginning();
        return true;
    }

    /** Returns the session's edits, opening the session if need be. */
    SessionEdits edits() {
        session();
        return Objects.requireNonNull(edits);
    }

    Disputes disputes() {
        return disputes;
    }

    /** Works on the edits, if the session is open, as {@link #inspect} does. */
    void ifOpen(BiConsumer<SessionEdits, Disputes> action) {
        if (sessionIfOpen() != null) {
            inspect(() -> {
                action.accept(edits(), disputes);
                return this;
            });
        }
    }

    /** Runs work of our own on the entities, with Spring's exceptions and with no connection left over. */
    <R> R inspect(Supplier<R> work) {
        try {
            return sessionIfOpen() == null ? work.get() : session().operating(work);
        } catch (RuntimeException e) {
            throw database().translate(e);
        } finally {
            if (sessionIfOpen() != null) {
                session().releaseIdleConnection();
            }
        }
    }

    void bind() {
        TransactionSynchronizationManager.bindResource(database().key(), this);
        bindConnection();
    }

    /** Begins a real transaction, and remembers its connection for a caller that leaves the screen and comes back. */
    RealTransaction begin(TransactionDefinition definition) {
        RealTransaction transaction = reads().beginSave(() -> {
            unbindConnection();
            TransactionSynchronizationManager.clear();
            return new RealTransaction(screen, database().manager(), definition, this);
        });
        DataSource dataSource = database().dataSource();
        if (dataSource != null
                && TransactionSynchronizationManager.getResource(dataSource) instanceof ConnectionHolder own) {
            savingConnection = watched(own);
            bindConnection();
        }
        return transaction;
    }

    /** Gives back the connection of a real transaction that has ended, or that failed to begin. */
    void afterTransaction() {

        session().accessTransaction().setTimeout(-1);
        reads().transactionEnded();
        unbindConnection();
        releaseConnection();
        bindConnection();
    }

    private void releaseConnection() {
        ScreenSession session = sessionIfOpen();
        lent.forgetConnection();
        if (session != null) {
            session.releaseConnection();
        }
    }

    @Override
    public void close() {
        edits = null;
        disputes.clear();
        queries = null;
        CleanUp.all(super::close, () -> reads = null);
    }

    /** Binds the save's connection during a save, and the lent one otherwise. */
    private void bindConnection() {
        DataSource dataSource = database().dataSource();
        if (dataSource != null
                && (savingConnection != null || !TransactionSynchronizationManager.hasResource(dataSource))) {
            TransactionSynchronizationManager.unbindResourceIfPossible(dataSource);
            TransactionSynchronizationManager.bindResource(
                    dataSource, savingConnection == null ? lent : savingConnection);
        }
    }

    /** Shows the save's JDBC statements to {@link Reads}, since they may make settings or write. */
    @SuppressWarnings("JavaUtilDate") // Spring gives the time that is left only by a method that throws once it is up.
    private ConnectionHolder watched(ConnectionHolder own) {
        ConnectionHolder watched = new ConnectionHolder(() -> GuardedConnection.of(own.getConnection(), reads()));
        watched.setSynchronizedWithTransaction(true);
        if (own.getDeadline() != null) {
            watched.setTimeoutInMillis(own.getDeadline().getTime() - System.currentTimeMillis());
        }
        return watched;
    }

    private void unbindConnection() {
        DataSource dataSource = database().dataSource();
        savingConnection = null;
        if (dataSource != null) {
            TransactionSynchronizationManager.unbindResourceIfPossible(dataSource);
        }
    }

    private void showToTheSave(String sql, boolean throughHibernate) {
        SaveWrites writes = state.writesOn(sessionIfOpen());
        if (writes != null && session().isBetweenOperations()) {
            writes.clears().beforeStatement(sql, throughHibernate);
        }
    }

    private boolean isSaving() {
        return state.writesOn(sessionIfOpen()) != null;
    }

    /** Lends the session's own connection to {@code JdbcTemplate}, for queries only, so a screen never needs two. */
    private final class LentConnection extends ConnectionHolder implements NominalResource {

        LentConnection() {
            super(new ConnectionHandle() {
                @Override
                public Connection getConnection() {
                    ScreenSession session = (ScreenSession) getEntityManager();
                    checkTenant();
                    return GuardedConnection.of(session.borrow(), reads());
                }

                @Override
                public void releaseConnection(Connection connection) {
                    session().giveBack();
                }
            });
            setSynchronizedWithTransaction(true);
            setTransactionActive(true);
        }

        /** The screen keeps track of failed transactions itself, and Spring would never clear a flag set here. */
        @Override
        public boolean isRollbackOnly() {
            return false;
        }

        void forgetConnection() {
            while (isOpen()) {
                released();
            }
        }
    }

    boolean hasChanges() {
        List<Boolean> found = new ArrayList<>(1);
        ifOpen((edits, disputes) -> found.add(Changes.exist(edits)));
        return found.contains(true);
    }
}
