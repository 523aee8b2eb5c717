package io.github.workscope.internal.hibernate;

import io.github.workscope.internal.vendor.Vendors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hibernate.ConnectionAcquisitionMode;
import org.hibernate.ConnectionReleaseMode;
import org.hibernate.SessionBuilder;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.resource.jdbc.spi.StatementInspector;

/** Opens sessions of our own classes, with the options that the factory gives its other sessions. */
public final class SessionOpener {

    private final SessionFactoryImpl factory;
    private final ScopedSession.Traits traits;

    /** Creates an opener for one factory. */
    public SessionOpener(SessionFactoryImplementor factory) {
        this.factory = (SessionFactoryImpl) factory;
        List<CollectionPersister> collections = new ArrayList<>();
        factory.getMappingMetamodel().forEachCollectionDescriptor(collections::add);
        this.traits = new ScopedSession.Traits(
                Vendors.of(factory.getJdbcServices().getDialect()),
                collections.stream()
                        .anyMatch(collection -> collection.getAttributeMapping().getSoftDeleteMapping() != null));
        LoadListener.install(factory);
    }

    /** Opens a session that writes whenever it has a transaction. */
    public ScopedSession open(SessionOwner owner, SessionHooks hooks) {
        ScopedSession session = new ScopedSession(factory, options(owner), owner, traits);
        session.setHooks(hooks);
        return session;
    }

    /** Opens a session whose writes wait. Give it its hooks before its first use. */
    public ScreenSession openForScreen(SessionOwner owner) {
        SessionCreationOptions options = options(owner);
        DirtyCheckInterceptor dirtyCheck = new DirtyCheckInterceptor();
        ((SessionBuilder) options).interceptor(dirtyCheck.behind(options.getInterceptor()));
        return new ScreenSession(factory, options, owner, traits, dirtyCheck);
    }

    private SessionCreationOptions options(SessionOwner owner) {
        StatementInspector inspector = factory.getSessionFactoryOptions().getStatementInspector();
        UnaryOperator<String> watched = sql -> {
            owner.beforeStatement(sql);
            return inspector == null ? sql : inspector.inspect(sql);
        };
        // Spring sets isolation and read-only on a connection only in this mode. ScopedSession releases it by itself.
        return (SessionCreationOptions) factory.withOptions()
                .connectionHandling(ConnectionAcquisitionMode.AS_NEEDED, ConnectionReleaseMode.ON_CLOSE)
                .statementInspector(watched);
    }
}
