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
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.event.spi.EventSource;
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
    private final EventSource session;
    private final OwnValues own;
    private final Set<Object> dropping;

    /** How many places will hold each mutable value. Null until it is needed. */
    private @Nullable Map<Object, Integer> holders;

    /** Is given the entities whose edits are dropped. What the application has assigned to those gives way to their own objects. */
    ValueReuse(List<Object> dropping, SessionEdits edits) {
        this.edits = edits;
        this.session = edits.session();
        this.own = edits.ownValues();
        this.dropping = Values.identitySet(dropping);
    }

    /**
     * Lists an entity's attributes that hold an assigned object, or have a part that does. An empty embeddable that a getter has
     * made in place of null does not count.
     */
    static List<Attribute> assigned(Object entity, SessionEdits edits) {
        return edits.ownValues().replaced(entity).stream()
                .filter(attribute -> edits.ownValues().of(entity, attribute) != null)
                .map(Attribute::root)
                .toList();
    }

    /**
     * Sets some of an entity's columns to stored values.
     *
     * @param rebased the attributes whose loaded values change, also those that keep an edit
     */
    void set(Sides sides, Map<Attribute, @Nullable Object> columns, Set<Attribute> rebased) {
        Object entity = sides.entity();
        boolean drops = dropping.contains(entity);
        List<Attribute> stayingOwn = edits.mapping(entity).mutableValues().stream()
                .filter(attribute -> columns.keySet().stream().anyMatch(column -> column.isWithin(attribute)))
                .filter(attribute -> drops || !own.isReplaced(entity, attribute))
                .toList();
        new EntityWriter(entity, session).set(columns, (attribute, held) -> {
            Object target = drops ? own.of(entity, attribute) : held;
            boolean reusable = target != null
                    && (attribute.parts().isEmpty()
                            ? drops && takesColumn(sides, attribute, target, columns.get(attribute))
                            : MutableValues.invitesEdits(target));
            return reusable && holders().getOrDefault(target, 0) <= 1 ? target : null;
        });
        if (!stayingOwn.isEmpty()) {
            own.note(entity, stayingOwn::contains);
        }
        own.replaced(entity).stream().filter(rebased::contains).forEach(column -> own.disown(entity, column));
    }

    /** Only an edit shows that the value of a column is no constant. Hibernate takes every class that it does not know for mutable. */
    private boolean takesColumn(Sides sides, Attribute column, Object target, @Nullable Object stored) {
        EntityPersister persister = edits.mapping(sides.entity()).persister();
        boolean edited = column.isSaved()
                && (target instanceof Collection || target instanceof Map || MutableValues.invitesEdits(target))
                && !Values.same(column.type(), target, sides.mine().before().get(column), session);
        return MutableValues.areInFields(
                        persister.getAttributeMapping(column.root().index()))
                && (edited || Values.same(column.type(), target, stored, session));
    }

    private Map<Object, Integer> holders() {
        if (holders == null) {
            Map<Object, Integer> counts = new IdentityHashMap<>();
            Set<Object> entities = Values.identitySet(PendingRows.live(edits));
            entities.addAll(edits.tracked(entry -> true));
            entities.forEach(entity -> countValues(entity, counts));
            holders = counts;
        }
        return holders;
    }

    private void countValues(Object entity, Map<Object, Integer> counts) {
        Mapping mapping = edits.mapping(entity);
        @Nullable Object[] state = mapping.persister().getValues(entity);
        for (Attribute attribute : mapping.mutableValues()) {
            Object value = dropping.contains(entity) ? own.of(entity, attribute) : attribute.get(state, session);
            if (attribute.parts().isEmpty()) {
                count(attribute.type(), value, counts);
            } else if (value != null) {
                counts.merge(value, 1, Integer::sum);
            }
        }
        for (Attribute collection : mapping.collections()) {
            countElements(collection.collection(), collection.get(state, session), counts);
        }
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
            @Nullable Object[] parts = Values.parts(composite, value, session);
            for (int i = 0; i < composite.getSubtypes().length; i++) {
                count(composite.getSubtypes()[i], parts[i], counts);
            }
        }
    }
}
