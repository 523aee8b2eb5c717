package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CascadingActions;
import org.jspecify.annotations.Nullable;

/** Warns, once for each class or attribute, of a write whose row has no version and cannot be compared either. */
public final class UncheckedWrites {

    private static final Log LOG = LogFactory.getLog(UncheckedWrites.class);

    private UncheckedWrites() {}

    /** Looks for lazy attributes and collections that were given a new value before the old one was loaded. */
    public static void warnOfUnread(List<Object> entities, SessionEdits edits) {
        for (Object entity : entities) {
            Mapping mapping = edits.mapping(entity);
            @Nullable Object[] loaded = edits.context().getEntry(entity).getLoadedState();
            if (loaded == null
                    || mapping.persister().isVersioned()
                    || !edits.isStored(entity)
                    || edits.isDeleted(entity)) {
                continue;
            }
            @Nullable Object[] state = mapping.persister().getValues(entity);
            for (Attribute attribute : mapping.attributes()) {
                Object before = attribute.get(loaded, edits.session());
                Object now = attribute.get(state, edits.session());
                boolean unread =
                        !Entities.isValue(before) || (attribute.isCollection() && !Hibernate.isInitialized(before));
                if (unread
                        && now != before
                        && Entities.isValue(now)
                        && Hibernate.isInitialized(now)
                        && !(now instanceof PersistentCollection)
                        && !attribute.isInverse()
                        && mapping.isFirstWarning("unread " + attribute)) {
                    LOG.warn(
                            "A screen has overwritten " + name(mapping) + "." + attribute
                                    + " without loading it, so its save cannot tell whether someone else has changed that value. Read it first, or give the class a @Version.");
                }
            }
        }
    }

    /** A detached copy has been merged into an entity, and into those that it cascades to. */
    public static void warnOfMerged(Object target, SessionEdits edits) {
        for (Object entity : Graph.cascade(List.of(target), CascadingActions.MERGE, edits)) {
            Mapping mapping = edits.mapping(entity);
            if (!mapping.persister().isVersioned()
                    && edits.isStored(entity)
                    && Changes.isPending(entity, edits)
                    && mapping.isFirstWarning("merged")) {
                LOG.warn(
                        "A screen has merged a detached " + name(mapping)
                                + ", which cannot show whether its row has changed since it was read, so the save may overwrite that change. Edit the screen's own entity, or give the class a @Version.");
            }
        }
    }

    /** A save is about to delete or rewrite the rows that refer to an entity, on a database that lets others add to them meanwhile. */
    public static void warnOfUnlockedReferences(Mapping mapping) {
        if (mapping.isFirstWarning("references")) {
            LOG.warn(
                    "This database checks foreign keys without a lock, so a save of " + name(mapping)
                            + " does not see a row that other code adds to its collections while that save is running. Where several writers share the data, use PostgreSQL or MariaDB.");
        }
    }

    private static String name(Mapping mapping) {
        return mapping.persister().getEntityName();
    }
}
