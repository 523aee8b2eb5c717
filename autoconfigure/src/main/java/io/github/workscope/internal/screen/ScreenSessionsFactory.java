package io.github.workscope.internal.screen;

import io.github.workscope.SavedEvent;
import io.github.workscope.internal.reads.QueryPolicy;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.transaction.Databases;
import io.github.workscope.internal.transaction.DomainEvents;
import io.github.workscope.internal.transaction.Outside;
import io.github.workscope.internal.transaction.PendingCallbacks;
import io.github.workscope.internal.transaction.TestTransactions;
import java.util.List;
import org.springframework.context.ApplicationEventPublisher;

/** Gives each screen its sessions. */
public final class ScreenSessionsFactory {

    private final ScopeRegistry registry;
    private final Databases databases;
    private final QueryPolicy queries;
    private final DomainEvents domainEvents;
    private final ApplicationEventPublisher publisher;

    /** Creates the factory. */
    public ScreenSessionsFactory(
            ScopeRegistry registry, Databases databases, QueryPolicy queries, ApplicationEventPublisher publisher) {
        this.queries = queries;
        this.registry = registry;
        this.databases = databases;
        this.domainEvents = new DomainEvents(publisher);
        this.publisher = publisher;
    }

    /** Creates the sessions of a screen that is being opened. */
    public ScreenSessions create(ScreenOperation screen) {
        TestTransactions.checkNotInside(screen);
        if (databases.all().isEmpty()) {
            return new NoSessions(screen);
        }
        return new JpaScreenSessions(
                screen,
                databases,
                domainEvents,
                new PendingCallbacks(screen, registry),
                registry.observers(),
                queries,
                written -> announce(screen, written));
    }

    /** Listeners run when the screen is free, because they often call other screens, which may be waiting for this one. */
    private void announce(ScreenOperation screen, List<SavedEvent.Entity> written) {
        SavedEvent event = new SavedEvent(screen.handle(), written);
        screen.afterUnlock(() -> {
            Runnable back = Outside.leave(registry);
            CleanUp.all(() -> publisher.publishEvent(event), back);
        });
    }
}
