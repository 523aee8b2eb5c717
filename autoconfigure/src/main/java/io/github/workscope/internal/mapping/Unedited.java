package io.github.workscope.internal.mapping;

import java.util.Set;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.BasicType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Recognises quickly, and without copying anything, an entity that still holds the very values of its loaded state. That
 * state then describes it fully, apart from what its collections contain.
 */
public final class Unedited {

    private static final Set<Class<?>> BOXES = Set.of(
            Long.class,
            Integer.class,
            Boolean.class,
            Double.class,
            Float.class,
            Short.class,
            Byte.class,
            Character.class);

    private final EntityPersister persister;

    /** The places in the state array whose values can be edited while they stay the same object. */
    private final boolean[] editable;

    /** A getter of such a class may load its attribute. */
    private final boolean hasLazyAttributes;

    Unedited(EntityPersister persister) {
        Type[] types = persister.getPropertyTypes();
        this.persister = persister;
        this.editable = new boolean[types.length];
        this.hasLazyAttributes = persister.getBytecodeEnhancementMetadata().isEnhancedForLazyLoading();
        for (int i = 0; i < types.length; i++) {
            editable[i] = Values.isEmbedded(types[i]) || (types[i] instanceof BasicType && types[i].isMutable());
        }
    }

    /** Tells whether an entity is stored, writable and unedited. It may say no of one that has equal values. */
    public boolean test(Object entity, EntityEntry entry) {
        @Nullable Object[] loaded = entry.getLoadedState();
        if (loaded == null || !entry.isExistsInDatabase() || entry.getStatus() != Status.MANAGED) {
            return false;
        }
        @Nullable Object[] state = hasLazyAttributes ? persister.getValues(entity) : null;
        for (int i = 0; i < loaded.length; i++) {
            Object now = state == null ? persister.getValue(entity, i) : state[i];
            if (now == loaded[i] ? now != null && editable[i] : !isEqualBox(now, loaded[i])) {
                return false;
            }
        }
        return true;
    }

    private static boolean isEqualBox(@Nullable Object now, @Nullable Object loaded) {
        return now instanceof Long number
                ? number.equals(loaded)
                : now != null && BOXES.contains(now.getClass()) && now.equals(loaded);
    }
}
