package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.changes.Contents;
import io.github.workscope.internal.hibernate.RowIds;
import java.io.Serializable;
import java.lang.reflect.Array;
import org.hibernate.collection.spi.PersistentArrayHolder;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.CollectionKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/** Tells Hibernate that a loaded collection's rows are now different ones. */
public final class Rebase {

    private Rebase() {}

    /**
     * Makes the collection hold the stored contents, as if it had just been loaded.
     *
     * @param theirs the collection as the reading session loaded it
     * @return the wrapper to use from now on: a new one only for an array, which cannot change its length
     */
    public static PersistentCollection<?> onto(
            PersistentCollection<?> wrapper,
            Contents stored,
            @Nullable Object theirs,
            CollectionPersister persister,
            SessionImplementor session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        Object key = wrapper.getKey();
        PersistentCollection<?> target = wrapper;
        if (wrapper instanceof PersistentArrayHolder<?> holder) {
            Class<?> elementClass = holder.getArray().getClass().getComponentType();
            target = new PersistentArrayHolder<>(
                    session, Array.newInstance(elementClass, stored.values().size()));
            target.setOwner(wrapper.getOwner());
        }
        stored.writeTo(target);
        if (target instanceof PersistentIdentifierBag<?> bag && theirs instanceof PersistentIdentifierBag<?> rows) {
            RowIds.of(rows).writeTo(bag);
        }
        context.removeCollectionEntry(wrapper);
        context.removeCollectionByKey(new CollectionKey(persister, key));
        Serializable snapshot = persister.isMutable() ? target.getSnapshot(persister) : null;
        new CollectionState(target, persister, null, null, new CollectionState.Tracking(target, key, snapshot, false))
                .reattach(session);
        return target;
    }
}
