package io.github.workscope.internal.format;

import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.OwnValues;
import io.github.workscope.internal.checkpoint.EntityState;
import io.github.workscope.internal.checkpoint.Rebase;
import io.github.workscope.internal.hibernate.Enhanced;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.ProvisionalIds;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.RowIds;
import io.github.workscope.internal.mapping.Snapshots;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.merge.EntityWriter;
import io.github.workscope.internal.screen.ScreenContents.OpenSession;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CollectionType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Builds one entity from its record, with no query. Each step is taken for every entity of a draft before the next, because
 * links need their targets, and sets need the hash codes of their elements.
 */
final class RecordReader {

    final Object entity;
    final State state;
    final OpenSession open;
    final JsonNode record;
    final Mapping mapping;
    final ValueReader values;

    private final SessionImplementor session;
    private final EntityPersister persister;
    private final EntityWriter writer;
    private final JsonNode base;
    private final JsonNode edits;
    private final String path;
    private final BiFunction<RecordReader, Integer, @Nullable Object> storedValue;
    private @Nullable Object[] loaded;
    private @Nullable Object id;

    /**
     * Starts with an object that has no values yet.
     *
     * @param storedValue reads from the database the attribute at a place in the state array, for one that the draft lacks
     */
    RecordReader(
            JsonNode record,
            OpenSession open,
            ValueReader values,
            String path,
            BiFunction<RecordReader, Integer, @Nullable Object> storedValue) {
        this.record = record;
        this.state = State.of(record);
        this.open = open;
        this.values = values;
        this.entity = values.entity();
        this.session = values.session();
        this.mapping = open.edits().mapping(entity);
        this.persister = mapping.persister();
        this.writer = new EntityWriter(entity, session);
        this.base = record.path("base");
        this.edits = record.path("edits");
        this.path = path;
        this.storedValue = storedValue;
        this.loaded = new Object[persister.getPropertyTypes().length];
    }

    /** Tells whether a record holds anything that the user did. */
    static boolean isEdited(JsonNode record) {
        return record.has("edits")
                || record.has("removed")
                || State.of(record) == State.NEW
                || State.of(record) == State.LOOSE;
    }

    Object id() {
        return Objects.requireNonNull(id);
    }

    boolean lacksItsVersion() {
        return state == State.STORED
                && persister.isVersioned()
                && !base.has(persister.getPropertyNames()[persister.getVersionPropertyIndex()]);
    }

    /** Gives the entity an older version than its row has, which makes any write of it a conflict. */
    void outdate() {
        if (!(persister.getVersion(entity) instanceof Number version)) {
            throw new UnfitException(
                    "a " + entity.getClass().getSimpleName() + " has gained a version, and its row has changed");
        }
        persister.setValue(
                entity,
                persister.getVersionPropertyIndex(),
                persister.getVersionJavaType().wrap(version.longValue() - 1, session));
    }

    void readId() {
        Enhanced.detach(entity);
        id = record.has("id") ? values.value(persister.getIdentifierType(), record.path("id"), null) : null;
        ComponentType idAttributes = mapping.idAttributes();
        if (idAttributes != null) {
            @Nullable Object[] parts = new Object[idAttributes.getSubtypes().length];
            for (int i = 0; i < parts.length; i++) {
                parts[i] = values.value(
                        idAttributes.getSubtypes()[i],
                        record.path("idAttributes").path(idAttributes.getPropertyNames()[i]),
                        null);
            }
            idAttributes.setPropertyValues(entity, parts);
        } else {
            persister.setIdentifier(entity, id, session);
        }
    }

    void track() {
        if (state == State.LOOSE) {
            return;
        }
        EntityKey key = session.generateEntityKey(record.has("awaitsId") ? ProvisionalIds.next() : id(), persister);
        if (open.edits().context().getEntity(key) != null) {
            throw new UnfitException("it holds two entities for one row");
        }
        Entities.track(entity, key, persister, Status.MANAGED, loaded, null, state == State.STORED, session);
        if (state == State.STORED) {
            Enhanced.attach(entity, key, session);
        }
    }

    void readColumns() {
        checkNoEditIsLost();
        @Nullable Object[] initial = persister.getValues(entity);
        for (int i = 0; i < loaded.length; i++) {
            if (mapping.isColumn(i)) {
                Object value = baseValue(i, initial[i]);
                if (Entities.isValue(value)) {
                    persister.setValue(entity, i, value);
                }
                loaded[i] = Snapshots.copy(persister.getPropertyTypes()[i], value, session);
            } else {
                loaded[i] = initial[i];
            }
        }
    }

    void readCollections() {
        if (state != State.STORED) {
            return;
        }
        Map<Attribute, @Nullable Object> wrappers = new LinkedHashMap<>();
        mapping.collections().forEach(collection -> wrappers.put(collection, storedCollection(collection)));
        writer.set(wrappers);
        loaded = writer.withLoaded(loaded, wrappers);
    }

    void runLoadCallbacks() {
        if (state == State.STORED && Entities.hasCallback(entity, CallbackType.POST_LOAD, session)) {
            EntityValues before =
                    EntityValues.current(entity, mapping, attribute -> !attribute.isCollection(), session);
            Entities.callPostLoad(entity, session);
            // What the callback first did to the columns is among the edits.
            Map<Attribute, @Nullable Object> overwritten = new HashMap<>();
            Diff.between(before, EntityValues.current(entity, mapping, before::knows, session), session)
                    .changed()
                    .forEach(column -> overwritten.put(column, before.get(column)));
            writer.set(overwritten);
        }
    }

    void editColumns() {
        OwnValues own = open.edits().ownValues();
        own.note(entity);
        for (int i = 0; i < loaded.length; i++) {
            String name = persister.getPropertyNames()[i];
            if (mapping.isColumn(i) && edits.has(name)) {
                Type type = persister.getPropertyTypes()[i];
                Object held = persister.getValues(entity)[i];
                if (ValueReader.editsALostPart(type, base.path(name), edits.path(name))) {
                    throw lost(name, "it has lost a part");
                }
                try {
                    persister.setValue(
                            entity,
                            i,
                            values.value(
                                    type,
                                    edits.path(name),
                                    path + "/" + name,
                                    held,
                                    () -> Entities.isValue(held) ? held : null));
                } catch (UnfitException e) {
                    throw lost(name, e.getMessage());
                }
            }
        }
        // A value that was edited in place is a new object now, and the entity's own.
        own.note(entity, attribute -> !record.path("assigned").has(attribute.name()));
    }

    void editCollections() {
        for (Attribute collection : mapping.collections()) {
            JsonNode node = edits.path(collection.name());
            if (!node.isMissingNode()) {
                try {
                    editCollection(collection, node);
                } catch (UnfitException e) {
                    throw lost(collection.name(), e.getMessage());
                }
            }
            Object held = writer.get(collection);
            if (held != null && Entities.isValue(held)) {
                values.aliases().note(held, path + "/" + collection.name());
            }
        }
    }

    /** Tells the session all that it knew of the entity. */
    void finish() {
        EntityEntry entry = open.edits().context().getEntry(entity);
        if (entry == null) {
            return;
        }
        boolean removed = record.has("removed");
        boolean readOnly = record.has("readOnly") && state == State.STORED;
        Status status = removed
                ? Status.DELETED
                : readOnly || (!persister.isMutable() && state == State.STORED) ? Status.READ_ONLY : Status.MANAGED;
        Object version = persister.isVersioned() ? loaded[persister.getVersionPropertyIndex()] : null;
        new EntityState.Tracking(
                        entry.getEntityKey(),
                        status,
                        readOnly ? null : loaded,
                        removed ? loaded.clone() : null,
                        version,
                        state == State.STORED)
                .apply(entity, persister, session);
    }

    /** An attribute that is new, or whose stored form no longer fits, is taken from the row as it is now. */
    private @Nullable Object baseValue(int index, @Nullable Object initial) {
        String name = persister.getPropertyNames()[index];
        Type type = persister.getPropertyTypes()[index];
        Supplier<@Nullable Object> fallback =
                state == State.STORED ? () -> storedValue.apply(this, index) : () -> initial;
        if (!base.has(name)) {
            return state == State.STORED && Enhanced.isLazy(persister, index)
                    ? LazyPropertyInitializer.UNFETCHED_PROPERTY
                    : fallback.get();
        }
        try {
            if (state != State.STORED && ValueReader.editsALostPart(type, MissingNode.getInstance(), base.path(name))) {
                throw new UnfitException("it has lost a part");
            }
            return values.value(type, base.path(name), path + "/" + name, initial, fallback);
        } catch (UnfitException e) {
            if (state != State.STORED || edits.has(name)) {
                throw lost(name, e.getMessage());
            }
            return fallback.get();
        }
    }

    private @Nullable Object storedCollection(Attribute collection) {
        JsonNode node = base.path(collection.name());
        if (node.isNull()) {
            return null;
        }
        if (!node.isMissingNode()) {
            try {
                Contents contents = values.contents(collection, node, path + "/" + collection.name());
                return StoredCollections.value(Rebase.onto(
                        entity, null, contents, values.rowIds(collection, node), collection.collection(), session));
            } catch (UnfitException e) {
                if (edits.has(collection.name())) {
                    throw lost(collection.name(), e.getMessage());
                }
            }
        }
        CollectionType type = (CollectionType) collection.type();
        Object key = type.getKeyOfOwner(entity, session);
        return key == null ? null : type.getCollection(key, session, entity, false);
    }

    private void editCollection(Attribute collection, JsonNode node) {
        CollectionPersister rows = collection.collection();
        CollectionType type = (CollectionType) collection.type();
        if (node.isNull()) {
            writer.set(collection, null);
        } else if (node.has("unloaded")) {
            // It belongs to no session, and so fails to load as it did before.
            PersistentCollection<?> unloaded = type.instantiate(session, rows, id);
            unloaded.setSnapshot(id, rows.getRole(), null);
            unloaded.setOwner(entity);
            unloaded.unsetSession(session);
            writer.set(collection, unloaded);
        } else {
            Contents contents = values.contents(collection, node, path + "/" + collection.name());
            if (node.has("replaced")) {
                writer.set(collection, contents.toCollection(rows));
            } else if (state == State.STORED) {
                writer.fill(collection, contents);
                RowIds rowIds = values.rowIds(collection, node);
                if (rowIds != null && writer.get(collection) instanceof PersistentIdentifierBag<?> bag) {
                    rowIds.writeTo(bag);
                }
            } else {
                writer.set(
                        collection,
                        StoredCollections.wrapNew(entity, collection, contents.toCollection(rows), session));
            }
            if (Contents.of(writer.get(collection)).values().size()
                    != contents.values().size()) {
                throw new UnfitException("two of its elements are equal");
            }
        }
    }

    /** Every value of a new entity is an edit, unless it is blank. */
    private void checkNoEditIsLost() {
        Set<String> known = new HashSet<>(List.of(persister.getPropertyNames()));
        mapping.collections().forEach(collection -> known.add(collection.name()));
        for (JsonNode part : state == State.STORED ? List.of(edits) : List.of(edits, base)) {
            for (Map.Entry<String, JsonNode> value : part.properties()) {
                JsonNode last = edits.has(value.getKey()) ? edits.path(value.getKey()) : value.getValue();
                if (!known.contains(value.getKey()) && (state == State.STORED || !Nodes.isBlank(last))) {
                    throw lost(value.getKey(), "it is no longer mapped");
                }
            }
        }
    }

    private UnfitException lost(String attribute, @Nullable String reason) {
        return new UnfitException("its edit of " + entity.getClass().getSimpleName() + "." + Names.printable(attribute)
                + " cannot be applied: " + reason);
    }
}
