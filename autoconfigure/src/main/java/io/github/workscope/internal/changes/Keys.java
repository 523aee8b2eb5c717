package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.RandomText;
import io.github.workscope.internal.mapping.Values;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/** The names by which an application refers to a session's entities. They are random, so none fits another session. */
public final class Keys {

    private static final int BYTES = 12;

    private final EventSource session;
    private final Map<Object, String> byEntity = new IdentityHashMap<>(1);
    private final Map<String, Object> entities = new HashMap<>(1);

    /** The keys of entities that have been detached, for whichever object stands for their rows next. */
    private final Map<EntityKey, String> byRow = new HashMap<>(1);

    private final Map<String, EntityKey> rows = new HashMap<>(1);

    Keys(EventSource session) {
        this.session = session;
    }

    /** Returns the key of an entity that is no proxy, giving it one if it has none. */
    public String of(Object entity) {
        String key = byEntity.get(entity);
        if (key == null) {
            key = Objects.requireNonNullElseGet(
                    Values.identity(entity, session) instanceof EntityKey row ? byRow.remove(row) : null,
                    () -> RandomText.of(BYTES));
            put(key, entity);
        }
        return key;
    }

    /** Tells whether an object has been given a key. */
    public boolean has(Object entity) {
        return byEntity.containsKey(entity);
    }

    /** Returns the entity that has a key, whether or not it is still in use. */
    public @Nullable Object find(String key) {
        EntityKey row = rows.get(key);
        Object entity = row == null
                ? entities.get(key)
                : session.find(row.getPersister().getMappedClass(), row.getIdentifier());
        return entity == null ? null : Hibernate.unproxy(entity);
    }

    /** Gives an entity a key. */
    public void put(String key, Object entity) {
        rows.remove(key);
        byEntity.put(entity, key);
        entities.put(key, entity);
    }

    /** A stored entity is about to be detached. */
    public void detach(Object entity) {
        String key = byEntity.remove(entity);
        if (key != null) {
            entities.remove(key);
            putDetached(key, Values.key(entity, session));
        }
    }

    /** The keys of the entities that have been detached. */
    public Map<String, EntityKey> detached() {
        return Collections.unmodifiableMap(rows);
    }

    /** Gives a key to a row that has no entity in the session. */
    public void putDetached(String key, EntityKey row) {
        byRow.put(row, key);
        rows.put(key, row);
    }
}
