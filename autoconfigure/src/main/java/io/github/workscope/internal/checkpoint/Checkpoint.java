package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Enhanced;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.WriteQueue;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.RowIds;
import io.github.workscope.internal.mapping.Snapshots;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.mapping.Views;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityHolder;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.metamodel.MappingMetamodel;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.hibernate.type.BasicType;
import org.hibernate.type.CollectionType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * The state of a session at one moment, which can be put back into the same objects. A restore empties the session and
 * fills it again, so it makes no difference whether Hibernate has already cleared it after a rollback.
 *
 * <p>What is loaded after the moment is restored as it was loaded. A flush overwrites that, so the owner calls {@link
 * #catchUp} before each flush and before the session is cleared. Queued inserts and deletes are not captured, because a
 * save derives them from the session.
 */
public final class Checkpoint {

    private final SessionEdits edits;
    private final SessionImplementor session;
    private final PersistenceContext context;
    private final UnmappedState unmapped;
    private final Map<Object, EntityState> states = new IdentityHashMap<>(2);
    private final List<EntityState> inOrder = new ArrayList<>();
    private final Map<Object, CollectionState> collections = new IdentityHashMap<>();
    private final List<Object> collectionsInOrder = new ArrayList<>();
    private final Map<EntityKey, Object> proxies = new HashMap<>();
    private final Deque<Object> referenced = new ArrayDeque<>();
    private final List<TransientFields> transients = new ArrayList<>();
    private final List<Runnable> extras = new ArrayList<>();
    private final List<Object> loadedSince = new ArrayList<>();
    private final List<PersistentCollection<?>> collectionsLoadedSince = new ArrayList<>();
    private final Set<Object> wrappedSince = Values.identitySet();
    /** The copies of mutable values, by their originals. */
    private final Map<Object, CapturedValue.Basic> copies = new IdentityHashMap<>(0);

    /** While it captures, an earlier checkpoint's copies. Those that are still right are shared. */
    private Map<Object, CapturedValue.Basic> earlierCopies = Map.of();

    /** The entities whose states are made only if they are needed. */
    private @Nullable UneditedEntities unedited;

    private int uncaptured;
    /** How many entities the session has if it has loaded none since the capture, or -1 if that is not known. */
    private int captured = -1;

    private boolean pendingRows;

    private Checkpoint(SessionEdits edits, UnmappedState unmapped) {
        this.edits = edits;
        this.session = edits.session();
        this.context = session.getPersistenceContextInternal();
        this.unmapped = unmapped;
    }

    /** Captures a whole session. */
    public static Checkpoint of(SessionEdits edits, UnmappedState unmapped) {
        return of(edits, unmapped, null);
    }

    /** Captures a whole session, and shares with an earlier checkpoint the copies of values that have not changed since. */
    public static Checkpoint of(SessionEdits edits, UnmappedState unmapped, @Nullable Checkpoint earlier) {
        Checkpoint checkpoint = new Checkpoint(edits, unmapped);
        checkpoint.earlierCopies = earlier == null ? Map.of() : earlier.copies;
        checkpoint.captureAll();
        checkpoint.earlierCopies = Map.of();
        return checkpoint;
    }

    /**
     * Starts a checkpoint in constant time, for work that changes entities only through the session. The owner calls
     * {@link #beforeChange} for each entity; the others are taken to be unchanged when it comes to a restore.
     */
    public static Checkpoint onDemand(SessionEdits edits, UnmappedState unmapped) {
        Checkpoint checkpoint = new Checkpoint(edits, unmapped);
        checkpoint.uncaptured = checkpoint.context.getNumberOfManagedEntities();
        return checkpoint;
    }

    /** Empties a session and fills it again. Until then, Hibernate treats references to a once removed entity as void. */
    public static void refill(SessionEdits edits) {
        of(edits, UnmappedState.NONE).restore();
    }

    /** Notes an entity that is about to be persisted, merged into or removed. */
    public void beforeChange(Object entityOrProxy) {
        Object entity = Values.loaded(entityOrProxy);
        if (entity != null && !states.containsKey(entity)) {
            EntityEntry entry = context.getEntry(entity);
            if (entry == null || uncaptured > 0) {
                capture(entity, entry, false);
            }
        }
    }

    /** Also covers an entity that the session does not track, and what that holds. */
    public void include(Object entityOrProxy) {
        Optional.ofNullable(Values.loaded(entityOrProxy)).ifPresent(referenced::push);
        captureReferenced();
    }

    /** Notes an entity whose insert is being queued, in case it is a copy that a merge made. */
    public void beforeInsert(Object entity) {
        captured += captured < 0 ? 0 : 1;
        if (!states.containsKey(entity)) {
            capture(entity, null, false);
        }
    }

    /** Tells whether any entity was waiting to be inserted or deleted. */
    public boolean hasPendingRows() {
        return pendingRows;
    }

    /** Like {@link #catchUp}, but skips the entities if none can have come or gone since the capture. */
    public void catchUpBeforeFlush() {

        if (pendingRows || new WriteQueue(session).hasDeletes() || captured != context.getNumberOfManagedEntities()) {
            catchUp();
        } else {
            context.forEachCollectionEntry(this::catchUpCollection, true);
        }
    }

    /** Adds what the session has loaded since the capture, as it was loaded. */
    public void catchUp() {
        describeUnedited();
        Map.Entry<Object, EntityEntry>[] entries = context.reentrantSafeEntityEntries();
        for (int i = 0; i < entries.length; i++) {
            Object entity = entries[i].getKey();
            EntityEntry entry = entries[i].getValue();
            if (states.containsKey(entity) || Enhanced.isProxy(entity)) {
                continue;
            }
            if (i < uncaptured) {
                capture(entity, entry, false);
            } else if (entry.isExistsInDatabase() && entry.getStatus() != Status.SAVING) {
                capture(entity, entry, true);
                loadedSince.add(entity);
            }
        }
        context.forEachCollectionEntry(this::catchUpCollection, true);
        uncaptured = 0;
        captured = -1;
        referenced.clear();
        Map<EntityKey, EntityHolder> holders = context.getEntityHoldersByKey();
        if (holders != null) {
            holders.forEach((key, holder) -> {
                Object proxy = Enhanced.isProxy(holder.getEntity()) ? holder.getEntity() : holder.getProxy();
                if (proxy != null) {
                    proxies.put(key, proxy);
                }
            });
        }
    }

    /** Tells what was read after the capture. */
    public Loaded loadedSince() {
        return new Loaded(List.copyOf(loadedSince), List.copyOf(collectionsLoadedSince));
    }

    /**
     * Puts the session and its entities back. It needs no database, and can be repeated. If an entity refuses its old
     * values, as an unmodifiable collection may, this throws, but the session holds every entity again all the same.
     */
    public void restore() {
        catchUp();
        try {
            // A setter may keep its value in an unmapped field, so those go before the mapped ones.
            transients.forEach(TransientFields::restore);
            // Entities go first, because the hash codes of a set's elements depend on them.
            inOrder.forEach(state -> state.restoreValues(session));
            collections.values().forEach(state -> state.restoreContents(session));
            inOrder.forEach(state -> state.restoreCollections(session));
            extras.forEach(Runnable::run);
        } finally {
            reattach();
        }
        Rehash.all(session);
    }

    private void captureAll() {
        edits.takeBackDroppedProxies();
        edits.loadEdited();
        extras.add(edits.capture());
        Map.Entry<Object, EntityEntry>[] entries = context.reentrantSafeEntityEntries();
        UneditedEntities noted = new UneditedEntities(entries);
        Mapping mapping = null;
        boolean hasUnmappedState = false;
        captured = 0;
        for (int place = 0; place < entries.length; place++) {
            EntityEntry entry = entries[place].getValue();
            if (mapping == null || mapping.persister() != entry.getPersister()) {
                mapping = edits.mappings().of(entry.getPersister());
                hasUnmappedState = unmapped.existsIn(entries[place].getKey());
            }
            if (!hasUnmappedState && noted.add(place, mapping, context)) {
                captured++;
            } else if (!Enhanced.isProxy(entries[place].getKey())) {
                capture(entries[place].getKey(), entry, false);
                captured++;
            }
        }
        unedited = noted;
        context.forEachCollectionEntry(this::captureReplaced, true);
        captureReferenced();
    }

    /** Gives the unedited entities their states, in the order that the session had. */
    private void describeUnedited() {
        if (unedited == null) {
            return;
        }
        Set<EntityState> others = new LinkedHashSet<>(inOrder);
        inOrder.clear();
        unedited.forEach((entity, noted) -> {
            EntityState known = noted == null ? states.get(entity) : states.put(entity, noted);
            others.remove(known);
            Optional.ofNullable(noted == null ? known : noted).ifPresent(inOrder::add);
        });
        inOrder.addAll(others);
        unedited = null;
    }

    private void reattach() {
        context.clear();
        new WriteQueue(session).clear();
        inOrder.forEach(state -> state.reattach(session));
        proxies.forEach(this::reattachProxy);
        // A refresh gives an entity new collections. Of two with one key, the earlier is the one that it has again.
        collectionsInOrder.forEach(collection ->
                Objects.requireNonNull(collections.get(collection)).reattach(session));
        Deletes.queue(edits);
    }

    private void reattachProxy(EntityKey key, Object proxy) {
        LazyInitializer initializer = HibernateProxy.extractLazyInitializer(proxy);
        if (initializer == null) {
            if (Enhanced.isProxy(proxy)) {
                Enhanced.reattachProxy(proxy, key, session);
            }
        } else if (initializer.isUninitialized()) {
            context.reassociateProxy(proxy, key.getIdentifier());
            context.getBatchFetchQueue().addBatchLoadableEntityKey(key);
        } else if (context.getEntity(key) != null) {
            context.reassociateProxy(proxy, key.getIdentifier());
        }
    }

    private void catchUpCollection(PersistentCollection<?> wrapper, CollectionEntry entry) {
        CollectionPersister persister = entry.getLoadedPersister();
        Object collection = StoredCollections.value(wrapper);
        CollectionState known = collections.get(collection);
        if (persister == null) {
            wrappedSince.add(wrapper);
        }
        if (persister == null || wrappedSince.contains(wrapper)) {
            return;
        }
        if (known == null) {
            describeUnedited();
        }
        EntityState owner = states.get(wrapper.getOwner());
        boolean fetchedNow = known == null && owner != null && owner.isTracked();
        boolean loadedNow = known != null && known.contents() == null && wrapper.wasInitialized();
        if (fetchedNow || loadedNow) {
            captureCollection(persister, collection, loadedNow || uncaptured == 0);
            collectionsLoadedSince.add(wrapper);
        }
    }

    /** A collection that its owner no longer refers to is still needed: the flush deletes its rows. */
    private void captureReplaced(PersistentCollection<?> wrapper, CollectionEntry entry) {
        Object collection = StoredCollections.value(wrapper);
        if (entry.getLoadedPersister() != null && !collections.containsKey(collection)) {
            captureCollection(entry.getLoadedPersister(), collection, false);
        }
    }

    private void captureReferenced() {
        while (!referenced.isEmpty()) {
            Object entity = referenced.pop();
            // A capture of the whole session has every tracked entity already.
            if (!states.containsKey(entity) && (unedited == null || !context.isEntryFor(entity))) {
                capture(entity, context.getEntry(entity), false);
            }
        }
    }

    private void capture(Object entity, @Nullable EntityEntry entry, boolean asLoaded) {
        EntityPersister persister = entry == null ? session.getEntityPersister(null, entity) : entry.getPersister();
        Type[] types = persister.getPropertyTypes();
        @Nullable Object[] values = persister.getValues(entity);
        @Nullable Object[] loaded = entry == null ? null : entry.getLoadedState();
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (asLoaded && loaded != null && !Entities.isValue(loaded[i])) {
                value = loaded[i];
            } else if (asLoaded
                    && loaded != null
                    && (types[i].isCollectionType() || !Values.same(types[i], loaded[i], value, session))) {
                value = Snapshots.copy(types[i], loaded[i], session);
            }
            boolean view = value == values[i] && Views.isView(entity, persister, i, value);
            values[i] = view
                    ? captureView(types[i], Objects.requireNonNull(value))
                    : captureValue(types[i], value, asLoaded);
        }
        EntityState.Tracking tracking = null;
        Object id = null;
        if (entry != null) {
            tracking = asLoaded
                    ? EntityState.Tracking.clean(entry, loaded, entry.getVersion())
                    : EntityState.Tracking.of(entry);
        }
        pendingRows |= tracking != null && (!tracking.stored() || tracking.status() == Status.DELETED);
        if (tracking == null || !tracking.stored()) {
            id = captureValue(persister.getIdentifierType(), persister.getIdentifier(entity, session), false);
        }
        EntityState state = new EntityState(entity, persister, id, values, tracking);
        states.put(entity, state);
        inOrder.add(state);
        TransientFields fields = TransientFields.of(entity, edits.mappings().of(persister));
        if (!fields.isEmpty()) {
            transients.add(fields);
        }
        Runnable extra = unmapped.capture(entity, asLoaded);
        if (extra != null) {
            extras.add(extra);
        }
        edits.ownValues().capture(entity, extras::add);
    }

    private @Nullable Object captureValue(Type type, @Nullable Object value, boolean asLoaded) {
        if (value == null || !Entities.isValue(value)) {
            return value;
        }
        if (type instanceof BasicType<?>) {
            return type.isMutable() ? copies.compute(value, (original, known) -> copyOf(type, original)) : value;
        }
        if (type instanceof CollectionType collection) {
            if (!collections.containsKey(value)) {
                MappingMetamodel metamodel = session.getFactory().getMappingMetamodel();
                captureCollection(metamodel.getCollectionDescriptor(collection.getRole()), value, asLoaded);
            }
        } else if (Values.isEmbedded(type)) {
            CompositeType composite = (CompositeType) type;
            Type[] types = composite.getSubtypes();
            @Nullable Object[] parts = composite.getPropertyValues(value, session);
            for (int i = 0; i < parts.length; i++) {
                parts[i] = captureValue(types[i], parts[i], asLoaded);
            }
            return new CapturedValue.Embedded(composite, value, parts);
        } else {
            Values.forEachReference(
                    type,
                    value,
                    session,
                    link -> Optional.ofNullable(Values.loaded(link)).ifPresent(referenced::push));
        }
        return value;
    }

    private CapturedValue.Basic copyOf(Type type, Object value) {
        CapturedValue.Basic earlier = earlierCopies.get(value);
        return earlier != null && earlier.type() == type && Values.same(type, value, earlier.copy(), session)
                ? earlier
                : new CapturedValue.Basic(
                        type, value, Objects.requireNonNull(Snapshots.copy(type, value, session)), false);
    }

    private CapturedValue captureView(Type type, Object view) {
        if (!(type instanceof CollectionType collection)) {
            return new CapturedValue.Basic(
                    type, view, Objects.requireNonNull(Snapshots.copy(type, view, session)), true);
        }
        CollectionPersister persister =
                session.getFactory().getMappingMetamodel().getCollectionDescriptor(collection.getRole());
        return new CapturedValue.View(
                persister,
                Contents.of(view)
                        .map(key -> key, element -> captureValue(Contents.elementType(persister), element, false)));
    }

    private void captureCollection(CollectionPersister persister, Object collection, boolean asLoaded) {
        PersistentCollection<?> wrapper = StoredCollections.wrapper(collection, session);
        CollectionEntry entry = wrapper == null ? null : context.getCollectionEntry(wrapper);
        Contents contents = null;
        RowIds rowIds = null;
        if (Hibernate.isInitialized(collection)) {
            contents = Contents.of(collection);
            Type elementType = Contents.elementType(persister);
            if (wrapper instanceof PersistentIdentifierBag<?> bag) {
                rowIds = asLoaded && bag.isDirty() ? RowIds.stored(bag) : RowIds.of(bag);
            }
            if (asLoaded
                    && wrapper != null
                    && (rowIds == null
                            ? !contents.sameAs(Contents.stored(wrapper), persister, session)
                            : wrapper.isDirty())) {
                contents = Contents.stored(wrapper).map(key -> key, v -> Snapshots.copy(elementType, v, session));
            }
            contents = contents.map(key -> key, value -> captureValue(elementType, value, false));
        }
        CollectionState.Tracking tracking = null;
        if (wrapper != null && entry != null) {
            boolean dirty = !asLoaded && wrapper.isDirty();
            tracking = new CollectionState.Tracking(wrapper, entry.getLoadedKey(), wrapper.getStoredSnapshot(), dirty);
        }
        if (collections.put(collection, new CollectionState(collection, persister, contents, rowIds, tracking))
                == null) {
            collectionsInOrder.add(collection);
        }
    }
}
