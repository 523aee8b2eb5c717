package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.mapping.Contents;
import java.util.ArrayList;
import java.util.Map;
import java.util.Set;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.type.BasicType;

/**
 * Files the elements of sets and the keys of maps again if their hash codes have changed, which a new id or a new value
 * does. Otherwise {@code remove} would not find them, for as long as the session lives.
 */
public final class Rehash {

    private Rehash() {}

    /** Mends every loaded collection of a session. That is no edit. */
    public static void all(SessionImplementor session) {
        session.getPersistenceContextInternal()
                .forEachCollectionEntry(
                        (collection, entry) -> {
                            CollectionPersister persister = entry.getLoadedPersister();
                            if (persister != null
                                    && collection.wasInitialized()
                                    && collection.getOwner() != null
                                    && isMisfiled(collection, persister)) {
                                refile(collection, persister, session);
                            }
                        },
                        true);
    }

    private static boolean isMisfiled(PersistentCollection<?> collection, CollectionPersister persister) {
        Set<?> keys =
                collection instanceof Map<?, ?> map ? map.keySet() : collection instanceof Set<?> set ? set : null;
        if (keys == null
                || (collection instanceof Map ? Contents.keyType(persister) : Contents.elementType(persister))
                        instanceof BasicType) {
            return false;
        }
        return !keys.containsAll(new ArrayList<>(keys))
                || (collection.getStoredSnapshot() instanceof Map<?, ?> stored
                        && !stored.keySet().containsAll(new ArrayList<>(stored.keySet())));
    }

    private static void refile(
            PersistentCollection<?> collection, CollectionPersister persister, SessionImplementor session) {
        Contents held = Contents.of(collection);
        Contents stored = Contents.stored(collection);
        boolean dirty = collection.isDirty();
        if (held.fits(collection)
                && stored.fits(collection)
                && Contents.empty(persister).tryWriteTo(collection)) {
            Rebase.onto(collection.getOwner(), collection, stored, null, persister, session);
            held.writeTo(collection);
        }
        if (dirty) {
            collection.dirty();
        } else {
            collection.clearDirty();
        }
    }
}
