package io.github.workscope.internal.screen;

import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Enhanced;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.UnknownKeyException;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.proxy.HibernateProxy;

/** Gives out and looks up the keys of a screen's entities, in whichever of its sessions they are. */
final class EntityKeys {

    private EntityKeys() {}

    static String keyOf(Object entity, ScreenOperation screen, List<ScreenHolder> holders) {
        List<ScreenHolder> candidates = holders.stream()
                .filter(holder -> holder.database().isEntity(entity))
                .toList();
        for (ScreenHolder holder : candidates) {
            ScreenSession session = holder.sessionIfOpen();
            if (session != null) {
                boolean ownProxy = entity instanceof HibernateProxy proxy
                        && proxy.getHibernateLazyInitializer().getSession() == session;
                Object own = ownProxy || Enhanced.isProxy(entity) ? Hibernate.unproxy(entity) : entity;
                // A new entity may take the id of one that has been removed, and must not take its key too.
                own = holder.edits().keys().has(own) || Values.replacesAnother(own, session)
                        ? own
                        : Values.tracked(own, session);
                if (own != null) {
                    return holder.edits().keys().of(own);
                }
            }
        }
        if (!candidates.isEmpty() && !(entity instanceof HibernateProxy)) {
            ScreenHolder holder = candidates.get(0);
            if (holder.edits().gone().contains(entity)
                    || Changes.adds(entity, holder.edits())
                    || Entities.isNew(entity, holder.session())) {
                return holder.edits().keys().of(entity);
            }
        }
        throw screen.refusal(
                "give a key to a " + entity.getClass().getSimpleName() + " that is not one of its entities",
                "Load or create the entity inside this screen.");
    }

    static <T> T entityOf(String key, Class<T> type, ScreenOperation screen, List<ScreenHolder> holders) {
        for (ScreenHolder holder : holders) {
            Object entity = holder.sessionIfOpen() == null
                    ? null
                    : holder.edits().keys().find(key);
            if (type.isInstance(entity) && remains(entity, holder.edits())) {
                // The screen's collections may hold a proxy for it, and compare by identity.
                Object held = holder.edits().isStored(entity)
                        ? holder.edits().context().proxyFor(entity)
                        : entity;
                return type.cast(type.isInstance(held) ? held : entity);
            }
        }
        throw new UnknownKeyException(
                screen + " has no " + type.getSimpleName()
                        + " with that key. The entity has been removed, or the key is from another screen. The screen keeps its changes. Show its current entities again.");
    }

    private static boolean remains(Object entity, SessionEdits edits) {
        return edits.isStored(entity) ? !Orphans.isDoomed(entity, edits) : Changes.adds(entity, edits);
    }
}
