package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.TransientFields;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.jpa.event.spi.CallbackType;
import org.jspecify.annotations.Nullable;

/**
 * Runs an entity's {@code @PostLoad} callbacks again when it takes stored values, since they may derive unmapped fields
 * from those. A callback expects a new object, so it finds those fields as a constructor leaves them, and it cannot change
 * a column that was not read again.
 */
public final class LoadCallbacks {

    private final Object entity;
    private final Mapping mapping;
    private final SessionImplementor session;
    private final TransientFields held;
    private final TransientFields derivedBefore;

    /** Call it before the entity takes its new values. */
    private LoadCallbacks(Object entity, SessionEdits edits) {
        this.entity = entity;
        this.mapping = edits.mapping(entity);
        this.session = edits.session();
        this.held = TransientFields.of(entity, mapping);
        this.derivedBefore = derive(Set.of());
        held.restore();
    }

    /** Prepares for an entity that is about to take stored values. Returns null if it has no such callback. */
    public static @Nullable LoadCallbacks before(Object entity, SessionEdits edits) {
        return Entities.hasCallback(entity, CallbackType.POST_LOAD, edits.session())
                ? new LoadCallbacks(entity, edits)
                : null;
    }

    /** Drops what the unmapped fields held, and derives them from the stored values. */
    void replace(Set<Attribute> taken) {
        derive(taken);
    }

    /**
     * Derives the fields that the new values affect, and keeps the others. It also keeps one that the application has edited,
     * if a callback may store it.
     *
     * @param taken the attributes that have new values
     * @return false if the new values affect such an edited field
     */
    public boolean update(Set<Attribute> taken) {
        TransientFields derived = derive(taken);
        boolean stored = Entities.hasCallback(entity, CallbackType.PRE_UPDATE, session);
        boolean contested = false;
        for (Field field : mapping.callbackFields()) {
            boolean affected = !derived.isAlike(derivedBefore, field);
            boolean edited = stored && !held.isAlike(derivedBefore, field) && !held.isAlike(derived, field);
            if (!affected || edited) {
                held.restore(field);
            }
            contested |= affected && edited;
        }
        return !contested;
    }

    private TransientFields derive(Set<Attribute> taken) {
        EntityValues before = EntityValues.current(
                entity, mapping, column -> !column.isCollection() && !taken.contains(column), session);
        TransientFields.of(mapping.persister().instantiate(null, session), mapping)
                .copyTo(entity);
        Entities.callPostLoad(entity, session);
        Map<Attribute, @Nullable Object> overwritten = new HashMap<>();
        Diff.between(before, EntityValues.current(entity, mapping, before::knows, session), session)
                .changed()
                .forEach(column -> overwritten.put(column, before.get(column)));
        new EntityWriter(entity, session).set(overwritten);
        return TransientFields.of(entity, mapping);
    }
}
