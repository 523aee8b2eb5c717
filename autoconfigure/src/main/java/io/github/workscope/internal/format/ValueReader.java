package io.github.workscope.internal.format;

import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.ColumnForms;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.RowIds;
import io.github.workscope.internal.merge.EntityWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.spi.EmbeddableInstantiator;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.type.BasicType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.EntityType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads what {@link ValueWriter} wrote, for one entity. */
record ValueReader(
        Object entity,
        SessionImplementor session,
        StoredFields types,
        FieldReader aliases,
        Function<JsonNode, Object> references) {

    /** Reads a value whose embeddables must have exactly the parts that they have now. */
    @Nullable
    Object value(Type type, JsonNode node, @Nullable String path) {
        return value(type, node, path, null, null);
    }

    /**
     * Reads a value.
     *
     * @param held what the entity holds now, from which an embeddable takes its collections
     * @param fallback gives the value from which an embeddable takes the parts that it has gained
     */
    @Nullable
    Object value(
            Type type,
            JsonNode node,
            @Nullable String path,
            @Nullable Object held,
            @Nullable Supplier<@Nullable Object> fallback) {
        if (node.isNull()) {
            return null;
        }
        if (type.isEntityType() || type.isAnyType()) {
            Object target = references.apply(node);
            if (type instanceof EntityType link
                    && !(target instanceof HibernateProxy)
                    && !link.getAssociatedEntityPersister(session.getFactory())
                            .getMappedClass()
                            .isInstance(target)) {
                throw new UnfitException("a link leads to an entity of another class");
            }
            return target;
        }
        Object value = type instanceof ComponentType composite
                ? embeddable(composite, node, path, held, fallback)
                : column((BasicType<?>) type, node);
        if (path != null && value != null && (type.isMutable() || type.isComponentType())) {
            aliases.note(value, path);
        }
        return value;
    }

    Contents contents(Attribute collection, JsonNode node, @Nullable String path) {
        List<@Nullable Object> values = each(collection.elementType(), node.path("elements"), path);
        List<@Nullable Object> keys = Contents.empty(collection.collection()).keys() == null
                ? null
                : each(
                        Contents.keyType(collection.collection()),
                        node.path("keys"),
                        path == null ? null : path + "/keys");
        if (keys == null ? node.has("keys") : keys.size() != values.size()) {
            throw new UnfitException("a collection is of another kind");
        }
        return new Contents(keys, values);
    }

    @Nullable
    RowIds rowIds(Attribute collection, JsonNode node) {
        if (!node.has("rows") || !collection.hasRowIds()) {
            return null;
        }
        List<@Nullable Object> ids = each(Contents.rowIdType(collection.collection()), node.path("rows"), null);
        Map<Object, Object> byPosition = new HashMap<>();
        for (int i = 0; i < ids.size(); i++) {
            Object id = ids.get(i);
            if (id != null) {
                byPosition.put(i, id);
            }
        }
        return new RowIds(byPosition);
    }

    /** Reads another state of the entity. What no longer fits is unknown. */
    EntityValues state(Mapping mapping, JsonNode node) {
        return EntityValues.of(mapping, attribute -> {
            JsonNode value = node.path(attribute.name());
            try {
                return attribute.isCollection()
                        ? contents(attribute, value, null)
                        : value(attribute.type(), value, null);
            } catch (UnfitException absent) {
                return LazyPropertyInitializer.UNFETCHED_PROPERTY;
            }
        });
    }

    /** Tells whether an edit has changed a part that its embeddable no longer has. */
    static boolean editsALostPart(Type type, JsonNode base, JsonNode edit) {
        if (!(type instanceof ComponentType composite) || !edit.isObject()) {
            return false;
        }
        List<String> names = List.of(composite.getPropertyNames());
        return edit.properties().stream()
                .filter(part -> !part.getKey().startsWith("@"))
                .anyMatch(part -> {
                    JsonNode before = base.path(part.getKey());
                    return names.contains(part.getKey())
                            ? editsALostPart(
                                    composite.getSubtypes()[names.indexOf(part.getKey())], before, part.getValue())
                            : !before.equals(part.getValue())
                                    && !(before.isMissingNode() && Nodes.isBlank(part.getValue()));
                });
    }

    private @Nullable Object column(BasicType<?> type, JsonNode node) {
        try {
            return ColumnForms.toValue(
                    type, new FieldReader(references).read(node, ValueWriter.columnType(type, types), ""), session);
        } catch (UnfitException e) {
            throw e;
        } catch (RuntimeException e) {
            // Its message may hold the value.
            throw new UnfitException("a value does not convert (" + e.getClass().getSimpleName() + ")");
        }
    }

    private Object embeddable(
            ComponentType type,
            JsonNode node,
            @Nullable String path,
            @Nullable Object held,
            @Nullable Supplier<@Nullable Object> fallback) {
        EmbeddableMappingType embeddable = type.getMappingModelPart().getEmbeddableTypeDescriptor();
        Type[] subtypes = type.getSubtypes();
        List<String> names = List.of(type.getPropertyNames());
        if (fallback == null
                && Nodes.members(node).stream()
                        .anyMatch(part -> !names.contains(part.getKey())
                                && !part.getKey().startsWith("@")
                                && !Nodes.isBlank(part.getValue()))) {
            throw new UnfitException("an embeddable has lost a part");
        }
        @Nullable Object[] heldParts = type.getPropertyValues(Entities.isValue(held) ? held : null, session);
        @Nullable Object[] parts = new Object[heldParts.length];
        for (int i = 0; i < subtypes.length; i++) {
            int index = i;
            String name = names.get(i);
            Supplier<@Nullable Object> partFallback =
                    fallback == null ? null : () -> type.getPropertyValues(fallback.get(), session)[index];
            if (subtypes[i].isCollectionType()) {
                parts[i] = heldParts[i];
            } else if (Nodes.members(node).isEmpty() || !node.has(name)) {
                if (partFallback == null) {
                    throw new UnfitException("an embeddable has gained a part");
                }
                parts[i] = partFallback.get();
            } else {
                parts[i] = value(
                        subtypes[i],
                        node.path(name),
                        path == null ? null : path + "/" + name,
                        heldParts[i],
                        partFallback);
            }
            if (parts[i] == null) {
                parts[i] = FieldReader.zero(embeddable
                        .getAttributeMapping(i)
                        .getPropertyAccess()
                        .getGetter()
                        .getReturnTypeClass());
            }
        }
        EmbeddableInstantiator instantiator = !embeddable.isPolymorphic()
                ? embeddable.getRepresentationStrategy().getInstantiator()
                : embeddable.getConcreteEmbeddableTypes().stream()
                        .filter(subtype -> String.valueOf(subtype.getDiscriminatorValue())
                                .equals(Nodes.text(node.path(FieldWriter.KIND))))
                        .findFirst()
                        .orElseThrow(() -> new UnfitException("an embeddable's subclass is no longer mapped"))
                        .getInstantiator();
        Object value = EntityWriter.withParent(type, instantiator.instantiate(() -> parts), entity);
        if (node.has(FieldWriter.FIELDS)) {
            aliases.fields(
                    node.path(FieldWriter.FIELDS),
                    value,
                    types.ofEmbeddable(value.getClass()),
                    path + "/" + FieldWriter.FIELDS);
        }
        return value;
    }

    private List<@Nullable Object> each(Type type, JsonNode node, @Nullable String path) {
        List<@Nullable Object> values = new ArrayList<>();
        Nodes.elements(node)
                .forEach(element -> values.add(value(type, element, path == null ? null : path + "/" + values.size())));
        return values;
    }
}
