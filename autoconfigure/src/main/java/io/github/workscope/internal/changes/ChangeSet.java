package io.github.workscope.internal.changes;

import io.github.workscope.Change;
import io.github.workscope.internal.hibernate.Enhanced;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.ColumnForms;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Snapshots;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.type.BasicType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * A session's changes as plain data, which refers to no entity, embeddable or session. A basic value is in the form that
 * its column is sent, so what a converter encrypts stays encrypted. A reference to an entity is a {@link Reference}, and
 * an embeddable is a map from the names of its parts to their values.
 */
public record ChangeSet(List<Row> rows) {

    /**
     * Describes a session's changes.
     *
     * @param keys names each new entity. It may have no id yet, or one that is given out again
     */
    public static ChangeSet of(SessionEdits edits, Function<Object, String> keys) {
        Writer writer = new Writer(edits, keys);
        return new ChangeSet(Changes.of(edits).stream().map(writer::row).toList());
    }

    /**
     * An entity.
     *
     * @param id its id, if it has one
     * @param key its name, if it is new
     */
    public record Reference(
            String entityName,
            @Nullable Object id,
            @Nullable String key) {}

    /**
     * What a save would do with one entity.
     *
     * @param version the version that was loaded, if it has one
     */
    public record Row(
            Reference entity,
            Change.Kind kind,
            @Nullable Object version,
            List<ValueEdit> values,
            List<CollectionEdit> collections) {}

    /** An edit of an attribute with one value. */
    public record ValueEdit(
            String attribute,
            @Nullable Object base,
            @Nullable Object value) {}

    /** An edit of a collection: the elements that were loaded and those it has now, each in their order. */
    public record CollectionEdit(String attribute, List<Element> base, List<Element> elements) {}

    /** An element of a collection, with its key if that is a map. */
    public record Element(@Nullable Object key, @Nullable Object value) {}

    private record Writer(SessionEdits edits, Function<Object, String> keys) {

        Row row(EntityChange change) {
            Diff diff = change.diff();
            List<ValueEdit> values = new ArrayList<>();
            List<CollectionEdit> collections = new ArrayList<>();
            for (Attribute attribute : diff.changed()) {
                if (attribute.isCollection()) {
                    collections.add(new CollectionEdit(
                            attribute.name(), elements(attribute, diff.before()), elements(attribute, diff.after())));
                } else {
                    values.add(new ValueEdit(
                            attribute.name(),
                            plain(attribute.type(), diff.before().get(attribute)),
                            plain(attribute.type(), diff.after().get(attribute))));
                }
            }
            EntityPersister persister = diff.after().mapping().persister();
            Object version = persister.isVersioned() && edits.isStored(change.entity())
                    ? plain(
                            persister.getVersionType(),
                            edits.context().getEntry(change.entity()).getVersion())
                    : null;
            return new Row(reference(change.entity()), change.kind(), version, values, collections);
        }

        private List<Element> elements(Attribute attribute, EntityValues values) {
            Contents contents = values.contents(attribute);
            List<@Nullable Object> mapKeys = contents.keys();
            return IntStream.range(0, contents.values().size())
                    .mapToObj(i -> new Element(
                            mapKeys == null ? null : plain(Contents.keyType(attribute.collection()), mapKeys.get(i)),
                            plain(attribute.elementType(), contents.values().get(i))))
                    .toList();
        }

        private Reference reference(Object entity) {
            EventSource session = edits.session();
            if (entity instanceof HibernateProxy
                    || Enhanced.isProxy(entity)
                    || edits.isStored(entity)
                    || edits.gone().contains(entity)) {
                EntityKey key = Values.key(entity, session);
                return new Reference(
                        key.getPersister().getEntityName(),
                        plain(key.getPersister().getIdentifierType(), key.getIdentifier()),
                        null);
            }
            EntityPersister persister = edits.mapping(entity).persister();
            Object id = plain(persister.getIdentifierType(), persister.getIdentifier(entity, session));
            return new Reference(persister.getEntityName(), id, keys.apply(entity));
        }

        private @Nullable Object plain(Type type, @Nullable Object value) {
            if (value == null) {
                return null;
            }
            if (type.isEntityType() || type.isAnyType()) {
                return reference(value);
            }
            if (type instanceof CompositeType composite) {
                Map<String, @Nullable Object> parts = new LinkedHashMap<>();
                @Nullable Object[] values = Values.parts(composite, value, edits.session());
                for (int i = 0; i < composite.getSubtypes().length; i++) {
                    parts.put(composite.getPropertyNames()[i], plain(composite.getSubtypes()[i], values[i]));
                }
                return parts;
            }
            Object copy = Snapshots.copy(type, value, edits.session());
            return type instanceof BasicType<?> basic ? ColumnForms.of(basic, copy, edits.session()) : copy;
        }
    }
}
