package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Enhanced;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import java.util.Map;
import java.util.function.Predicate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.type.BasicType;
import org.jspecify.annotations.Nullable;

/**
 * Picks the entities that are worth comparing, so that a session pays for what has changed and not for what it holds. It may
 * pick one that has not changed, and never leaves out one that has.
 */
final class Touched {

    private Touched() {}

    /** Shows a visitor each of them in some classes, until it returns true. Tells whether it did. */
    static boolean anyMatch(
            PersistenceContext context,
            Mappings mappings,
            SessionImplementor session,
            Predicate<Mapping> classes,
            Predicate<Object> visitor) {
        Mapping mapping = null;
        boolean wanted = false;
        for (Map.Entry<Object, EntityEntry> tracked : context.reentrantSafeEntityEntries()) {
            EntityEntry entry = tracked.getValue();
            if (mapping == null || mapping.persister() != entry.getPersister()) {
                mapping = mappings.of(entry.getPersister());
                wanted = classes.test(mapping);
            }
            if (wanted && mayHaveChanged(tracked.getKey(), entry, mapping, session) && visitor.test(tracked.getKey())) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayHaveChanged(
            Object entity, EntityEntry entry, Mapping mapping, SessionImplementor session) {
        @Nullable Object[] loaded = entry.getLoadedState();
        if (loaded == null || !entry.isExistsInDatabase() || entry.getStatus() != Status.MANAGED) {
            return !Enhanced.isProxy(entity);
        }
        boolean unedited = mapping.unedited().test(entity, entry);
        if (unedited && mapping.collections().isEmpty()) {
            return false;
        }
        @Nullable Object[] state = unedited ? loaded : mapping.persister().getValues(entity);
        for (Attribute attribute : mapping.attributes()) {
            if (mayDiffer(attribute, attribute.get(state, session), attribute.get(loaded, session), session)) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayDiffer(
            Attribute attribute, @Nullable Object now, @Nullable Object loaded, SessionImplementor session) {
        if (now != loaded) {
            return !(attribute.type() instanceof BasicType)
                    || !Entities.isValue(loaded)
                    || !Values.same(attribute.type(), loaded, now, session);
        }
        if (!attribute.isCollection() || !Entities.isValue(now)) {
            return now != null && attribute.isUncopied();
        }
        // These are the cases in which Hibernate, too, does not trust a collection's own flag.
        return !(now instanceof PersistentCollection<?> collection)
                || (collection.wasInitialized()
                        && (collection.isDirty()
                                || collection.isDirectlyAccessible()
                                || attribute.hasMutableElements()));
    }
}
