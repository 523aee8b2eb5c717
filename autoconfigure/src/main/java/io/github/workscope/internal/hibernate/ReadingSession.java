package io.github.workscope.internal.hibernate;

import java.sql.Connection;
import java.sql.Statement;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.hibernate.CacheMode;
import org.hibernate.FlushMode;
import org.hibernate.SessionBuilder;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.engine.jdbc.spi.JdbcCoordinator;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.internal.SessionImpl;
import org.hibernate.resource.jdbc.ResourceRegistry;
import org.hibernate.resource.jdbc.spi.StatementInspector;

/**
 * A short-lived session that reads on another's connection, inside its transaction if it has one. Hibernate's own shared
 * sessions will not do: their parent keeps each of them until it closes, and a screen may stay open all day.
 */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
public final class ReadingSession extends SessionImpl {

    private static final long serialVersionUID = 1L;

    private final transient ResourceRegistry lender;
    private final transient Statement pin;
    private transient Runnable ownWorkDone = () -> {};

    private ReadingSession(SessionImplementor session, SessionBuilder options, ResourceRegistry lender, Statement pin) {
        super((SessionFactoryImpl) session.getFactory(), (SessionCreationOptions) options);
        this.lender = lender;
        this.pin = pin;
    }

    /** Opens a session beside another, with the same filters. It runs each query as rewritten. The caller closes it. */
    public static SessionImplementor beside(SessionImplementor session, UnaryOperator<String> rewrite) {
        ScopedSession scoped = (ScopedSession) session;
        scoped.beforeRead();
        JdbcCoordinator jdbc = session.getJdbcCoordinator();
        int timeout = jdbc.determineRemainingTransactionTimeOutPeriod();
        Connection connection = jdbc.getLogicalConnection().getPhysicalConnection();
        StatementInspector inspector = session.getJdbcSessionContext().getStatementInspector();
        SessionBuilder options =
                session.getFactory().withOptions().connection(connection).flushMode(FlushMode.MANUAL);
        UnaryOperator<String> inspected =
                sql -> rewrite.apply(inspector == null ? sql : Objects.requireNonNullElse(inspector.inspect(sql), sql));
        options.statementInspector(inspected);
        if (session.getTenantIdentifierValue() != null) {
            options.tenantIdentifier(session.getTenantIdentifierValue());
        }
        // An open statement keeps the other session from releasing the connection meanwhile.
        ResourceRegistry lender = jdbc.getLogicalConnection().getResourceRegistry();
        Statement pin = jdbc.getStatementPreparer().createStatement();
        ReadingSession reader = new ReadingSession(session, options, lender, pin);
        reader.setCacheMode(CacheMode.IGNORE);

        // Without them a filtered collection would seem to have grown.
        Filters.of(session).replaceThoseOf(reader);
        if (timeout > 0) {
            reader.getJdbcCoordinator().setTransactionTimeOut(timeout);
        }
        reader.ownWorkDone = scoped.beginOwnWork();
        return reader;
    }

    @Override
    public void close() {
        try {
            super.close();
        } finally {
            ownWorkDone.run();
            lender.release(pin);
        }
    }
}
