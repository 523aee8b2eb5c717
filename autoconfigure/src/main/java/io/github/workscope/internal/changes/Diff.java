package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.hibernate.engine.spi.SessionImplementor;

/**
 * How two states of one entity differ. Pending changes, conflicts, merges, orphans and the flush all compare through this.
 *
 * @param changed the attributes that the second state knows, and that are different or unknown in the first
 */
public record Diff(EntityValues before, EntityValues after, List<Attribute> changed) {

    /** Compares two states. */
    public static Diff between(EntityValues before, EntityValues after, SessionImplementor session) {
        return compare(before, after, attribute -> false, session);
    }

    /** Compares some attributes of an entity that a session tracks with what was loaded, or with what was persisted. */
    public static Diff sinceLoaded(
            Object entity, Mapping mapping, Predicate<Attribute> wanted, SessionImplementor session) {
        EntityValues now = EntityValues.current(entity, mapping, wanted, session);
        EntityValues loaded = EntityValues.loaded(entity, mapping, now::knows, session);
        return compare(loaded, now, attribute -> hidesAnEdit(attribute, loaded, now, session), session);
    }

    /** Tells whether an attribute differs. */
    public boolean has(Attribute attribute) {
        return changed.contains(attribute);
    }

    /** The entities that a link has gained. */
    public List<Object> added(Attribute link, SessionImplementor session) {
        return after.contents(link).without(before.contents(link), session).present();
    }

    /** The entities that a link has lost. */
    public List<Object> removed(Attribute link, SessionImplementor session) {
        return before.contents(link).without(after.contents(link), session).present();
    }

    /** Keeps the differences in some attributes. */
    public Diff only(Predicate<Attribute> kept) {
        return new Diff(before, after, changed.stream().filter(kept).toList());
    }

    private static Diff compare(
            EntityValues before, EntityValues after, Predicate<Attribute> differsAnyway, SessionImplementor session) {
        List<Attribute> changed = new ArrayList<>(0);
        for (Attribute attribute : after.mapping().attributes()) {
            if (after.knows(attribute)
                    && (!before.knows(attribute)
                            || !same(attribute, before, after, session)
                            || differsAnyway.test(attribute))) {
                changed.add(attribute);
            }
        }
        return new Diff(before, after, changed);
    }

    /** Values that compare equal may still differ: a child replaced by a new one with its id, or a value with no copy. */
    private static boolean hidesAnEdit(
            Attribute attribute, EntityValues loaded, EntityValues now, SessionImplementor session) {
        if (attribute.isUncopied()) {
            return attribute.isCollection()
                    ? !now.contents(attribute).values().isEmpty()
                    : now.get(attribute) != null && now.get(attribute) == loaded.get(attribute);
        }
        return attribute.removesOrphans()
                && now.contents(attribute).present().stream().anyMatch(child -> Values.replacesAnother(child, session));
    }

    private static boolean same(Attribute attribute, EntityValues a, EntityValues b, SessionImplementor session) {
        return attribute.isCollection()
                ? a.contents(attribute).sameAs(b.contents(attribute), attribute.collection(), session)
                : Values.same(attribute.type(), a.get(attribute), b.get(attribute), session);
    }
}
