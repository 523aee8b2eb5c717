package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.OwnValues;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.MutableValues;
import io.github.workscope.internal.mapping.Values;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the objects that one merge writes values into. A form may be bound to an entity's embeddable, so that stays the same
 * object. But the application may have assigned one that is also another entity's, a form's own or a constant, and writing into
 * such a one would change those too.
 */
final class ValueReuse {

    private final SessionEdits edits;

    /** How many places hold each mutable value. Null until it is needed. */
    private @Nullable Map<Object, Integer> holders;

    ValueReuse(SessionEdits edits) {
        this.edits = edits;
    }

    /**
     * Sets some of an entity's columns.
     *
     * @param dropsEdits whether an object that the application has assigned gives way to the entity's own again
     */
    void set(Sides sides, Map<Attribute, @Nullable Object> columns, boolean dropsEdits) {
        Object entity = sides.entity();
        OwnValues own = edits.ownValues();
        Mapping mapping = edits.mapping(entity);
        EntityPersister persister = mapping.persister();
        List<Attribute> stayingOwn = mapping.mutableValues().stream()
                .filter(root -> columns.keySet().stream().anyMatch(column -> column.isWithin(root)))
                .filter(root -> {
                    Object held = persister.getValue(entity, root.index());
                    return dropsEdits || own.of(entity, root, held) == held;
                })
                .toList();
        new EntityWriter(entity, edits.session()).set(columns, (attribute, held) -> {
            Object target = dropsEdits ? own.of(entity, attribute, held) : held;
            boolean editedInPlace =
                    target == held && dropsEdits && attribute.parts().isEmpty() && sides.edited(attribute);
            return target != null && isForEditing(attribute, target, editedInPlace) && claim(target, target == held)
                    ? target
                    : null;
        });
        stayingOwn.forEach(root -> own.replace(entity, root, persister.getValue(entity, root.index())));
    }

    /** A converter may give every row with the same column one object, unless that is one which the application edits. */
    private static boolean isForEditing(Attribute attribute, Object value, boolean editedInPlace) {
        return attribute.parts().isEmpty()
                ? editedInPlace || MutableValues.isContainer(value)
                : MutableValues.invitesEdits(value);
    }

    /** Takes an object for one place, unless another holds it. */
    private boolean claim(Object value, boolean isThereAlready) {
        if (holders == null) {
            holders = countHolders();
        }
        return isThereAlready ? holders.getOrDefault(value, 0) <= 1 : holders.putIfAbsent(value, 1) == null;
    }

    private Map<Object, Integer> countHolders() {
        Map<Object, Integer> counts = new IdentityHashMap<>();
        Set<Object> entities = Values.identitySet(PendingRows.live(edits));
        entities.addAll(edits.tracked(entry -> true));
        for (Object entity : entities) {
            Mapping mapping = edits.mapping(entity);
            @Nullable Object[] state = mapping.persister().getValues(entity);
            Type[] types = mapping.persister().getPropertyTypes();
            for (int i = 0; i < state.length; i++) {
                if (mapping.root(i) != null) {
                    count(types[i], state[i], counts);
                }
            }
            for (Attribute collection : mapping.collections()) {
                countElements(collection.collection(), collection.get(state, edits.session()), counts);
            }
        }
        return counts;
    }

    private void countElements(
            CollectionPersister persister, @Nullable Object collection, Map<Object, Integer> counts) {
        if (collection == null || !Entities.isValue(collection) || !Hibernate.isInitialized(collection)) {
            return;
        }
        Contents contents = Contents.of(collection);
        contents.values().forEach(element -> count(Contents.elementType(persister), element, counts));
        if (contents.keys() != null) {
            contents.keys().forEach(key -> count(Contents.keyType(persister), key, counts));
        }
    }

    private void count(Type type, @Nullable Object value, Map<Object, Integer> counts) {
        if (value == null || !Entities.isValue(value)) {
            return;
        }
        if (MutableValues.areOf(type)) {
            counts.merge(value, 1, Integer::sum);
        }
        if (Values.isEmbedded(type)) {
            CompositeType composite = (CompositeType) type;
            @Nullable Object[] parts = Values.parts(composite, value, edits.session());
            for (int i = 0; i < composite.getSubtypes().length; i++) {
                count(composite.getSubtypes()[i], parts[i], counts);
            }
        }
    }
}
