package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Enhanced;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityHolder;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/** A session that holds edits for a long time, with what Hibernate does not know about those edits. */
public final class SessionEdits {

    private final EventSource session;
    private final Mappings mappings;
    private final CascadedInserts cascaded = new CascadedInserts();
    private final LinkSet emptied = new LinkSet();
    private final LinkSet outdated = new LinkSet();
    private final GoneRows gone;
    private final OwnValues ownValues;
    private final Map<Object, Long> removalOrder = new IdentityHashMap<>(1);
    private final Set<Object> hidden = Collections.newSetFromMap(new IdentityHashMap<>(1));
    private final Set<Object> reliedOn = Collections.newSetFromMap(new IdentityHashMap<>(1));
    private final Set<Object> strays = Collections.newSetFromMap(new IdentityHashMap<>(1));
    private final Set<Object> guests = Collections.newSetFromMap(new IdentityHashMap<>(1));
    private @Nullable Keys keys;
    private long removals;

    /** Starts with no edits. */
    public SessionEdits(EventSource session, Mappings mappings) {
        this.session = session;
        this.mappings = mappings;
        this.gone = new GoneRows(session, mappings);
        this.ownValues = new OwnValues(session, mappings);
    }

    /** The session. */
    public EventSource session() {
        return session;
    }

    /** The session's entities and collections. */
    public PersistenceContext context() {
        return session.getPersistenceContextInternal();
    }

    /** The mappings of the session's factory. */
    public Mappings mappings() {
        return mappings;
    }

    /** The mapping of an entity that is not a proxy. */
    public Mapping mapping(Object entity) {
        EntityEntry entry = context().getEntry(entity);
        return mappings.of(entry == null ? session.getEntityPersister(null, entity) : entry.getPersister());
    }

    /** The new entities that are stored only if another still holds them at the next flush. */
    public CascadedInserts cascaded() {
        return cascaded;
    }

    /** The links that were emptied to make way for a deletion that was kept. They return if that deletion is dropped. */
    public LinkSet emptied() {
        return emptied;
    }

    /** The entities that left the session because their rows had gone. */
    public GoneRows gone() {
        return gone;
    }

    /** The mutable values that the entities were loaded or saved with. */
    public OwnValues ownValues() {
        return ownValues;
    }

    /** The entities that this session has saved with values for which their class's restriction hides them, as a live set. */
    public Set<Object> hidden() {
        return hidden;
    }

    /** The names that the application has been given for the entities. */
    public Keys keys() {
        if (keys == null) {
            keys = new Keys(session);
        }
        return keys;
    }

    /** The entities for which it is a conflict if someone else changes their rows before the next save, as a live set. */
    public Set<Object> reliedOn() {
        return reliedOn;
    }

    /**
     * The children that a list was loaded without, as a live set: in a preview because their own side of the link was changed, or
     * for an addition because they were deleted. Nobody took them out of that parent, so they are no orphans.
     */
    public Set<Object> strays() {
        return strays;
    }

    /** The stored children that a preview has shown in a new parent, as a live set. Taking one out of there makes it an orphan. */
    public Set<Object> guests() {
        return guests;
    }

    /** The links that {@link FormerParents} has noted. They outlast a save. */
    public LinkSet outdated() {
        return outdated;
    }

    /** Returns the action that goes back to what is known of the present edits. */
    public Runnable capture() {
        List<Runnable> parts = List.of(cascaded.capture(), emptied.capture(), outdated.capture());
        List<Set<Object>> marks = List.of(reliedOn, strays, guests);
        List<List<Object>> marked = marks.stream().map(List::copyOf).toList();
        return () -> {
            parts.forEach(Runnable::run);
            for (int i = 0; i < marks.size(); i++) {
                marks.get(i).clear();
                marks.get(i).addAll(marked.get(i));
            }
        };
    }

    /** Lists the entities that are new or deleted, or may have been edited. */
    public List<Object> touched() {
        return touched(mapping -> true);
    }

    /** The same for some classes. */
    public List<Object> touched(Predicate<Mapping> classes) {
        List<Object> touched = new ArrayList<>();
        Touched.anyMatch(context(), mappings, session, classes, entity -> !touched.add(entity));
        return touched;
    }

    /** Tells whether the session tracks an entity and believes that it has a row. */
    public boolean isStored(Object entity) {
        EntityEntry entry = context().getEntry(entity);
        return entry != null && entry.isExistsInDatabase() && !Enhanced.isProxy(entity);
    }

    /** Tells whether the session has been told to delete an entity. */
    public boolean isDeleted(Object entity) {
        EntityEntry entry = context().getEntry(entity);
        return entry != null && entry.getStatus() == Status.DELETED;
    }

    /** Compares some attributes of an entity with what is stored for it, which is nothing if it is new. */
    public Diff diff(Object entity, Predicate<Attribute> wanted) {
        Mapping mapping = mapping(entity);
        return isStored(entity)
                ? Diff.sinceLoaded(entity, mapping, wanted, session)
                : Diff.between(
                        EntityValues.none(mapping), EntityValues.current(entity, mapping, wanted, session), session);
    }

    /** Lists the entities in the session that pass a test, without those that are not loaded yet. */
    public List<Object> tracked(Predicate<EntityEntry> filter) {
        List<Object> entities = new ArrayList<>();
        for (Map.Entry<Object, EntityEntry> entry : context().reentrantSafeEntityEntries()) {
            if (filter.test(entry.getValue()) && !Enhanced.isProxy(entry.getKey())) {
                entities.add(entry.getKey());
            }
        }
        return entities;
    }

    /** Keeps the stored ones among some entities, each once. */
    public List<Object> stored(Collection<? extends @Nullable Object> entities) {
        Set<Object> seen = Values.identitySet();
        List<Object> stored = new ArrayList<>();
        for (Object entity : entities) {
            if (entity != null && isStored(entity) && seen.add(entity)) {
                stored.add(entity);
            }
        }
        return stored;
    }

    /** Lists the entities that the session has been told to delete, in the order in which it was told. */
    public List<Object> deleted() {
        List<Object> deleted = tracked(entry -> entry.getStatus() == Status.DELETED);
        deleted.sort(Comparator.comparing(entity -> removalOrder.getOrDefault(entity, Long.MAX_VALUE)));
        return deleted;
    }

    /** An entity's delete has been queued. Foreign keys that no association maps depend on the order of deletes. */
    public void deleteQueued(Object entity) {
        removalOrder.put(entity, removals++);
    }

    /** Nothing is pending any more, because it has been saved or reverted. */
    public void clear() {
        cascaded.clear();
        emptied.clear();
        removalOrder.clear();
        guests.clear();
        strays.clear();
        reliedOn.clear();
        ownValues.renew();
        FormerParents.forgetCompleted(this);
    }

    /** Takes back the enhanced proxies that left the session when a lazy load found no row. */
    public void takeBackDroppedProxies() {
        if (mappings.anyIsEnhanced()) {
            for (Object holder : tracked(entry -> true)) {
                Graph.forEachLink(
                        holder,
                        attribute -> !attribute.isCollection(),
                        this,
                        (attribute, target) -> Enhanced.takeBackIfDropped(target, session));
            }
        }
    }

    /** Loads the enhanced proxies that have been written to, which could not be compared or captured otherwise. */
    public void loadEdited() {
        Map<EntityKey, EntityHolder> holders = context().getEntityHoldersByKey();
        if (holders != null && mappings.anyIsEnhanced()) {
            List<Object> proxies = new ArrayList<>();
            holders.forEach((key, holder) -> {
                if (!holder.isInitialized() && holder.getEntity() != null) {
                    proxies.add(holder.getEntity());
                }
            });
            proxies.forEach(Enhanced::loadIfWritten);
        }
    }
}
