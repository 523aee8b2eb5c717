package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.changes.Contents;
import io.github.workscope.internal.changes.Values;
import java.util.ArrayList;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.hibernate.collection.spi.PersistentArrayHolder;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/** Rewrites loaded collections after their elements have gone or changed, without making that an edit. */
public final class Refill {

    private Refill() {}

    /** Takes entities out of every collection, and out of what Hibernate believes to be stored. */
    public static void without(Set<Object> gone, SessionImplementor session) {
        Predicate<Object> exists = element -> !gone.contains(Values.loaded(element));
        forEachLoaded(session, (collection, persister) -> {
            Contents held = Contents.of(collection);
            Contents stored = Contents.stored(collection);
            if (!held.plus(stored).present().stream().allMatch(exists)
                    && !(collection instanceof PersistentArrayHolder
                            || collection instanceof PersistentIdentifierBag)) {
                rewrite(collection, stored.filter(exists), held.filter(exists), persister, session);
            }
        });
    }

    /**
     * Files a set's elements again if their hash codes have changed, which a new key or id does. Otherwise {@code remove}
     * would not find them, for as long as the session lives.
     */
    public static void rehash(SessionImplementor session) {
        forEachLoaded(session, (collection, persister) -> {
            if (collection instanceof Set<?> set && isMisfiled(set, collection.getStoredSnapshot())) {
                Contents held = Contents.of(collection);
                Contents stored = Contents.stored(collection);
                if (held.fits(set) && stored.fits(set)) {
                    rewrite(collection, stored, held, persister, session);
                }
            }
        });
    }

    private static boolean isMisfiled(Set<?> set, @Nullable Object snapshot) {
        return !set.containsAll(new ArrayList<>(set))
                || (snapshot instanceof Map<?, ?> stored
                        && !stored.keySet().containsAll(new ArrayList<>(stored.keySet())));
    }

    private static void rewrite(
            PersistentCollection<?> collection,
            Contents stored,
            Contents held,
            CollectionPersister persister,
            SessionImplementor session) {
        boolean dirty = collection.isDirty();
        if (collection instanceof Set<?> set) {
            set.clear();
        }
        Rebase.onto(collection, stored, null, persister, session);
        held.writeTo(collection);
        if (dirty) {
            collection.dirty();
        } else {
            collection.clearDirty();
        }
    }

    private static void forEachLoaded(
            SessionImplementor session, BiConsumer<PersistentCollection<?>, CollectionPersister> action) {
        session.getPersistenceContextInternal()
                .forEachCollectionEntry(
                        (collection, entry) -> {
                            CollectionPersister persister = entry.getLoadedPersister();
                            if (persister != null
                                    && collection.wasInitialized()
                                    && Contents.elementType(persister).isEntityType()) {
                                action.accept(collection, persister);
                            }
                        },
                        true);
    }
}
