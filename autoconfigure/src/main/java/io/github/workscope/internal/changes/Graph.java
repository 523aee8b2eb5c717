package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Values;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.hibernate.Hibernate;
import org.hibernate.UnresolvableObjectException;
import org.hibernate.engine.spi.CascadingAction;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.type.BasicType;
import org.jspecify.annotations.Nullable;

/** Follows the links between the entities in memory. */
public final class Graph {

    private Graph() {}

    /** Lists the loaded entities that an action on the roots would reach by cascade, roots first. */
    public static List<Object> cascade(Collection<Object> roots, CascadingAction<?> action, SessionEdits edits) {
        return cascade(roots, action, target -> true, edits);
    }

    /** The same, but it passes only through some of the entities. */
    public static List<Object> cascade(
            Collection<Object> roots, CascadingAction<?> action, Predicate<Object> followed, SessionEdits edits) {
        return reach(
                roots,
                attribute -> attribute.cascades(action),
                link -> followed.test(link.target())
                        && !(action == CascadingActions.REMOVE && FormerParents.isOutdated(link, edits)),
                edits);
    }

    /** Lists the entities that deleting the roots would delete, roots first. It loads those that are lazy. */
    public static List<Object> deletedWith(Collection<Object> roots, SessionEdits edits) {
        Reached reached = new Reached();
        roots.forEach(root -> reached.add(load(root)));
        for (int next = 0; next < reached.list.size(); next++) {
            Object entity = reached.list.get(next);
            if (edits.isStored(entity) && !edits.isDeleted(entity)) {
                loadCascading(entity, edits);
            }
            forEachLink(
                    entity, attribute -> attribute.cascades(CascadingActions.REMOVE), edits, (attribute, target) -> {
                        if (!FormerParents.isOutdated(new Link(entity, attribute, target), edits)) {
                            reached.add(load(target));
                        }
                    });
        }
        return reached.list;
    }

    /** Visits the entities and proxies that some attributes of an entity hold. It loads nothing. */
    public static void forEachLink(
            Object entity, Predicate<Attribute> wanted, SessionEdits edits, BiConsumer<Attribute, Object> visitor) {
        Mapping mapping = edits.mapping(entity);
        @Nullable Object[] state = null;
        for (Attribute attribute : mapping.attributes()) {
            if (!(attribute.type() instanceof BasicType) && wanted.test(attribute)) {
                state = state == null ? mapping.persister().getValues(entity) : state;
                Values.forEachReference(
                        attribute.type(),
                        attribute.get(state, edits.session()),
                        edits.session(),
                        target -> visitor.accept(attribute, target));
            }
        }
    }

    /** Loads what one of an entity's attributes holds. */
    public static void load(Object entity, Attribute link, SessionEdits edits) {
        Entities.fetch(entity, link.root().index(), edits.session());
        Hibernate.initialize(link.get(edits.mapping(entity).persister().getValues(entity), edits.session()));
    }

    /** Lists the loaded entities that can be reached from the roots along some links, roots first. */
    static List<Object> reach(
            Collection<Object> roots, Predicate<Attribute> wanted, Predicate<Link> followed, SessionEdits edits) {
        Reached reached = new Reached();
        roots.forEach(root -> reached.add(Values.loaded(root)));
        for (int next = 0; next < reached.list.size(); next++) {
            Object owner = reached.list.get(next);
            forEachLink(owner, wanted, edits, (attribute, link) -> {
                Object target = Values.loaded(link);
                if (target != null && followed.test(new Link(owner, attribute, target))) {
                    reached.add(target);
                }
            });
        }
        return reached.list;
    }

    private static void loadCascading(Object entity, SessionEdits edits) {
        for (Attribute link : edits.mapping(entity).collections()) {
            if (link.cascades(CascadingActions.REMOVE) && link.isLink()) {
                load(entity, link, edits);
            }
        }
    }

    /** Returns null for a proxy whose row has gone. */
    private static @Nullable Object load(Object entity) {
        if (!Hibernate.isInitialized(entity)) {
            try {
                Hibernate.initialize(entity);
            } catch (EntityNotFoundException | UnresolvableObjectException gone) {
                return null;
            }
        }
        return Values.loaded(entity);
    }

    private static final class Reached {

        private final List<Object> list = new ArrayList<>();
        private final Set<Object> seen = Values.identitySet();

        void add(@Nullable Object entity) {
            if (entity != null && seen.add(entity)) {
                list.add(entity);
            }
        }
    }
}
