package io.github.workscope.internal.format;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.ProvisionalIds;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.RowIds;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.merge.EntityWriter;
import java.util.Map;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.ComponentType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes one entity: the values that were loaded, which are the base of every later conflict, and the edits. */
final class RecordWriter {

    private final Object entity;
    private final SessionImplementor session;
    private final Mapping mapping;
    private final EntityPersister persister;
    private final @Nullable EntityEntry entry;
    private final ValueWriter values;
    private final String path;
    private final @Nullable Object[] state;
    private final ObjectNode base = FieldWriter.JSON.objectNode();
    private final ObjectNode edits = FieldWriter.JSON.objectNode();

    RecordWriter(ValueWriter values, Mapping mapping, String path) {
        this.entity = values.entity();
        this.session = values.session();
        this.mapping = mapping;
        this.persister = mapping.persister();
        this.entry = session.getPersistenceContextInternal().getEntry(entity);
        this.values = values;
        this.path = path;
        this.state = persister.getValues(entity);
    }

    void writeTo(ObjectNode record) {
        boolean stored = entry != null && entry.isExistsInDatabase();
        record.put("state", (entry == null ? State.LOOSE : stored ? State.STORED : State.NEW).text());
        writeId(record);
        if (entry != null && entry.getLoadedState() == null) {
            record.put("readOnly", true);
        }
        @Nullable Object[] loaded = entry == null || entry.getLoadedState() == null ? state : entry.getLoadedState();
        for (int i = 0; i < state.length; i++) {
            int index = i;
            if (mapping.isColumn(i)) {
                naming(persister.getPropertyNames()[i], () -> column(index, loaded[index], stored));
            }
        }
        for (Attribute collection : mapping.collections()) {
            Object held = collection.get(state, session);
            if (Entities.isValue(held)) {
                naming(
                        collection.name(),
                        stored ? () -> storedCollection(collection, held) : () -> newCollection(collection, held));
            }
        }
        record.set("base", base);
        if (!edits.isEmpty()) {
            record.set("edits", edits);
        }
    }

    private void writeId(ObjectNode record) {
        boolean hasKey = entry != null && !ProvisionalIds.isAwaitedBy(entity, session);
        ComponentType idAttributes = mapping.idAttributes();
        if (entry != null && hasKey) {
            record.set("id", values.value(persister.getIdentifierType(), entry.getId(), null));
        } else if (idAttributes == null) {
            record.set(
                    "id", values.value(persister.getIdentifierType(), persister.getIdentifier(entity, session), null));
        }
        if (entry != null && !hasKey) {
            record.put("awaitsId", true);
        }
        if (idAttributes != null) {
            record.set("idAttributes", values.value(idAttributes, entity, null));
        }
    }

    private void column(int index, @Nullable Object loaded, boolean stored) {
        Type type = persister.getPropertyTypes()[index];
        String name = persister.getPropertyNames()[index];
        Object now = state[index];
        if (!values.isStorable(type)) {
            if (stored
                    ? !Values.same(type, loaded, now, session) || Entities.isValue(loaded) != Entities.isValue(now)
                    : now != null) {
                throw new UnfitException(
                        "it cannot store an unsaved " + type.getReturnedClass().getName());
            }
            return;
        }
        JsonNode current = Entities.isValue(now) ? values.value(type, now, path + "/" + name) : null;
        JsonNode before = loaded == now ? current : Entities.isValue(loaded) ? values.value(type, loaded, null) : null;
        if (before != null) {
            base.set(name, before);
        }
        if (current != null && !current.equals(before)) {
            edits.set(name, current);
        }
    }

    private void storedCollection(Attribute collection, @Nullable Object held) {
        String name = collection.name();
        PersistentCollection<?> stored = StoredCollections.of(entity, collection, held, session);
        boolean inPlace = stored != null && StoredCollections.value(stored) == held;
        Contents now = held == null || (inPlace && !Hibernate.isInitialized(held)) ? null : Contents.of(held);
        if (held != null) {
            values.aliases().note(held, path + "/" + name);
        }
        boolean view = new EntityWriter(entity, session).isView(collection, held);
        if (stored == null) {
            base.putNull(name);
        } else if (stored.wasInitialized()) {
            Contents before = Contents.stored(stored);
            // Hibernate's snapshot of a set or a map has lost its order.
            if (now != null
                    && (inPlace || view)
                    && !hasLostRowIds(stored)
                    && (!stored.isDirty() || held instanceof Set || held instanceof Map)
                    && now.sameAs(before, collection.collection(), session)
                    && now.present().stream()
                            .noneMatch(child -> collection.isLink() && Values.replacesAnother(child, session))) {
                base.set(name, current(collection, now, stored));
                return;
            }
            base.set(
                    name,
                    values.contents(
                            collection,
                            before,
                            stored instanceof PersistentIdentifierBag<?> bag ? RowIds.stored(bag) : null,
                            null));
        }
        if (now != null) {
            edits.set(
                    name,
                    inPlace || view
                            ? current(collection, now, held)
                            : current(collection, now, held).put("replaced", true));
        } else if (held == null && stored != null) {
            edits.putNull(name);
        }
    }

    /** An id bag that was edited and put back has its old elements, but not the ids of their rows. */
    private static boolean hasLostRowIds(PersistentCollection<?> stored) {
        return stored instanceof PersistentIdentifierBag<?> bag
                && !RowIds.of(bag).areSameRowsAs(RowIds.stored(bag));
    }

    private void newCollection(Attribute collection, @Nullable Object held) {
        if (held == null) {
            edits.putNull(collection.name());
            return;
        }
        values.aliases().note(held, path + "/" + collection.name());
        if (!Hibernate.isInitialized(held)) {
            edits.putObject(collection.name()).put("unloaded", true);
        } else {
            ObjectNode node = current(collection, Contents.of(held), null);
            edits.set(
                    collection.name(),
                    StoredCollections.wrapper(held, session) == null || entry == null
                            ? node.put("replaced", true)
                            : node);
        }
    }

    private ObjectNode current(Attribute collection, Contents contents, @Nullable Object held) {
        if (!contents.fits(collection.get(state, session))) {
            throw new UnfitException("edits have made two elements of a set equal");
        }
        return values.contents(
                collection,
                contents,
                held instanceof PersistentIdentifierBag<?> bag ? RowIds.of(bag) : null,
                path + "/" + collection.name());
    }

    private void naming(String attribute, Runnable write) {
        try {
            write.run();
        } catch (UnfitException e) {
            throw new UnfitException(e.getMessage() + " in " + entity.getClass().getSimpleName() + "." + attribute);
        }
    }
}
