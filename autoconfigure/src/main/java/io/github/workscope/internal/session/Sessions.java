package io.github.workscope.internal.session;

import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.ScopeRegistry;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Gives operations their sessions. With no JPA database, it gives them none, and loads no class of Hibernate's. */
public final class Sessions {

    private static final boolean HIBERNATE =
            ClassUtils.isPresent("org.hibernate.Session", Sessions.class.getClassLoader());

    private final ScopeRegistry registry;
    private final TransactionManagers managers;
    private final ApplicationEventPublisher publisher;
    private final DomainEvents domainEvents;
    private final Supplier<List<Database>> databases;

    /** Creates the factory. It looks for databases on first use. */
    public Sessions(
            ScopeRegistry registry,
            TransactionManagers managers,
            SessionSettings settings,
            ApplicationEventPublisher publisher) {
        this.registry = registry;
        this.managers = managers;
        this.publisher = publisher;
        this.domainEvents = new DomainEvents(publisher);
        this.databases = SingletonSupplier.of(
                () -> HIBERNATE ? Database.find(managers, settings, registry.observers()) : List.of());
    }

    /** Creates a screen's work. */
    public Draft draft(Operation screen) {
        return databases().isEmpty() ? new EmptyDraft(screen) : new SessionDraft(screen, this);
    }

    /** Creates a call's work. */
    public CallWork call(Operation call, TransactionAttribute attribute) {
        return new CallWork(call, attribute, this);
    }

    /** Gives this thread's web request a session of its own, until the result is ended. */
    public RequestWork request(String name) {
        return new RequestWork(name, this);
    }

    /** Takes this thread out of every scope and transaction. Returns the action that goes back. */
    public Runnable leaveAll() {
        return leaveAll(resource -> true);
    }

    Runnable leaveAll(Predicate<Object> resources) {
        ThreadState outer = ThreadState.setAside(resources);
        Frame frame = registry.leaveAll();
        return () -> {
            frame.close();
            outer.restore();
        };
    }

    ScopeRegistry registry() {
        return registry;
    }

    ApplicationEventPublisher publisher() {
        return publisher;
    }

    DomainEvents domainEvents() {
        return domainEvents;
    }

    List<Database> databases() {
        return databases.get();
    }

    @Nullable
    PlatformTransactionManager manager(TransactionAttribute attribute) {
        return managers.find(Objects.requireNonNullElse(attribute.getQualifier(), ""));
    }

    @Nullable
    Database database(TransactionAttribute attribute) {
        return database(manager(attribute));
    }

    @Nullable
    Database database(@Nullable PlatformTransactionManager manager) {
        for (Database database : databases()) {
            if (database.isManagedBy(manager)) {
                return database;
            }
        }
        return null;
    }
}
