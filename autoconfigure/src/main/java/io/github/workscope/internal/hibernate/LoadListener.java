package io.github.workscope.internal.hibernate;

import java.util.ArrayList;
import java.util.List;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.service.spi.EventListenerGroup;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PostLoadEvent;
import org.hibernate.event.spi.PostLoadEventListener;

/**
 * Reports every entity that a {@link ScreenSession} loads, and makes it writable. A query's read-only hint is meant for one short
 * transaction. In a long session it would make Hibernate ignore every later edit of that entity.
 */
final class LoadListener implements PostLoadEventListener {

    private LoadListener() {}

    /** Adds the listener to a factory, unless another application context that shares the factory has done so. */
    static void install(SessionFactoryImplementor factory) {
        EventListenerGroup<PostLoadEventListener> listeners =
                factory.getEventListenerRegistry().getEventListenerGroup(EventType.POST_LOAD);
        List<PostLoadEventListener> present = new ArrayList<>();
        listeners.fireEventOnEachListener(present, (listener, list) -> list.add(listener));
        if (present.stream().noneMatch(LoadListener.class::isInstance)) {
            listeners.prependListener(new LoadListener());
        }
    }

    @Override
    public void onPostLoad(PostLoadEvent event) {
        if (event.getSession() instanceof ScreenSession session) {
            EntityEntry entry = session.getPersistenceContextInternal().getEntry(event.getEntity());
            if (entry != null
                    && entry.getStatus() == Status.READ_ONLY
                    && event.getPersister().isMutable()) {
                session.getPersistenceContextInternal().setReadOnly(event.getEntity(), false);
            }
            session.afterLoad(event.getEntity());
        }
    }
}
