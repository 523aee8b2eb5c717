package io.github.workscope.internal.format;

import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.ColumnForms;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.RowIds;
import io.github.workscope.internal.mapping.Snapshots;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.type.BasicType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.Type;
import org.hibernate.type.descriptor.java.BasicPluralJavaType;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes the values of one entity's attributes by their Hibernate types. A basic value is written as its column gets it. */
record ValueWriter(
        Object entity,
        SessionImplementor session,
        StoredFields types,
        ColumnTexts texts,
        FieldWriter aliases,
        Function<Object, JsonNode> references) {

    /**
     * Writes a value. An embeddable's collections are left out, since they are written as attributes of their own.
     *
     * @param path under which view models can refer to the value, or null if it is a copy that nothing else holds
     */
    JsonNode value(Type type, @Nullable Object value, @Nullable String path) {
        if (value == null) {
            return FieldWriter.JSON.nullNode();
        }
        if (type.isEntityType() || type.isAnyType()) {
            return references.apply(value);
        }
        if (path != null && (type.isMutable() || type.isComponentType())) {
            aliases.note(value, path);
        }
        if (type instanceof ComponentType composite) {
            return parts(composite, value, path);
        }
        BasicType<?> basic = (BasicType<?>) type;
        if (path != null && type.isMutable()) {
            aliases.noteColumn(value);
        }
        return basic.getValueConverter() == null
                ? column(basic, value)
                : texts.of(
                        entity,
                        type,
                        Objects.requireNonNull(Snapshots.copy(type, value, session)),
                        () -> column(basic, value));
    }

    ObjectNode contents(Attribute collection, Contents contents, @Nullable RowIds rowIds, @Nullable String path) {
        ObjectNode node = FieldWriter.JSON.objectNode();
        node.set("elements", each(collection.elementType(), contents.values(), path));
        if (contents.keys() != null) {
            node.set(
                    "keys",
                    each(
                            Contents.keyType(collection.collection()),
                            contents.keys(),
                            path == null ? null : path + "/keys"));
        }
        if (rowIds != null) {
            List<@Nullable Object> ids = IntStream.range(0, contents.values().size())
                    .<@Nullable Object>mapToObj(rowIds.byPosition()::get)
                    .toList();
            node.set("rows", each(Contents.rowIdType(collection.collection()), ids, null));
        }
        return node;
    }

    /** Writes what is known of another state of the entity. */
    ObjectNode state(EntityValues values) {
        ObjectNode node = FieldWriter.JSON.objectNode();
        for (Attribute attribute : values.mapping().attributes()) {
            if (values.knows(attribute) && isStorable(attribute.elementType())) {
                node.set(
                        attribute.name(),
                        attribute.isCollection()
                                ? contents(attribute, values.contents(attribute), null, null)
                                : value(attribute.type(), values.get(attribute), null));
            }
        }
        return node;
    }

    /** A stream, such as a {@code Blob}, is not. */
    boolean isStorable(Type type) {
        if (type instanceof ComponentType composite) {
            return Arrays.stream(composite.getSubtypes()).allMatch(this::isStorable);
        }
        return !(type instanceof BasicType<?> basic)
                || Scalars.includes(ColumnForms.classOf(basic))
                || columnType(basic, types).obstacle() == null;
    }

    static ValueType columnType(BasicType<?> type, StoredFields types) {
        Class<?> column = ColumnForms.classOf(type);
        return type.getJdbcJavaType() instanceof BasicPluralJavaType<?> plural
                        && Collection.class.isAssignableFrom(column)
                ? types.typeOf(column, plural.getElementJavaType().getJavaTypeClass())
                : types.typeOf(column);
    }

    private JsonNode column(BasicType<?> type, Object value) {
        Object column = ColumnForms.of(type, value, session);
        ValueType columnType = columnType(type, types);
        return column != null && columnType.kind == ValueType.Kind.SCALAR
                ? FieldWriter.JSON.stringNode(Scalars.write(column, columnType.raw))
                : new FieldWriter(references).write(column, columnType, "");
    }

    private JsonNode parts(ComponentType type, Object value, @Nullable String path) {
        ObjectNode node = FieldWriter.JSON.objectNode();
        EmbeddableMappingType embeddable = type.getMappingModelPart().getEmbeddableTypeDescriptor();
        if (embeddable.isPolymorphic()) {
            node.put(
                    FieldWriter.KIND,
                    String.valueOf(embeddable
                            .findSubtypeBySubclass(value.getClass().getName())
                            .getDiscriminatorValue()));
        }
        @Nullable Object[] parts = type.getPropertyValues(value, session);
        for (int i = 0; i < type.getSubtypes().length; i++) {
            String name = type.getPropertyNames()[i];
            if (!type.getSubtypes()[i].isCollectionType()) {
                node.set(name, value(type.getSubtypes()[i], parts[i], path == null ? null : path + "/" + name));
            }
        }
        Map<String, ValueType.Part> unmapped = types.ofEmbeddable(value.getClass());
        if (path != null && !unmapped.isEmpty()) {
            node.set(FieldWriter.FIELDS, aliases.fields(value, unmapped, path + "/" + FieldWriter.FIELDS));
        }
        return node;
    }

    private ArrayNode each(Type type, List<@Nullable Object> values, @Nullable String path) {
        ArrayNode node = FieldWriter.JSON.arrayNode();
        values.forEach(value -> node.add(value(type, value, path == null ? null : path + "/" + node.size())));
        return node;
    }
}
