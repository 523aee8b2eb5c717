package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.RowIds;
import io.github.workscope.internal.mapping.Values;
import java.io.Serializable;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hibernate.collection.spi.PersistentArrayHolder;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.CollectionKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/**
 * One collection at one moment.
 *
 * @param contents its captured elements; null if it was not loaded
 * @param tracking what the session knew about it; null for a collection that Hibernate had not wrapped
 */
record CollectionState(
        Object collection,
        CollectionPersister persister,
        @Nullable Contents contents,
        @Nullable RowIds rowIds,
        @Nullable Tracking tracking) {

    void restoreContents(SessionImplementor session) {
        if (contents != null) {
            UnaryOperator<@Nullable Object> restore = value -> CapturedValue.restore(value, session);
            Contents restored = contents.map(restore, restore);
            if (collection instanceof Set<?> set && !restored.fits(set)) {
                restoreInPlace(restored, set);
            } else {
                restored.writeTo(collection);
            }
            if (rowIds != null) {
                rowIds.writeTo((PersistentIdentifierBag<?>) collection);
            }
        }
    }

    /** Edits can make two elements equal. The set holds both, but would take only one if it were filled again. */
    @SuppressWarnings("unchecked")
    private static void restoreInPlace(Contents wanted, Set<?> set) {
        Set<Object> missing = Values.identitySet(wanted.present());
        set.removeIf(element -> !missing.remove(element));
        if (!missing.stream().allMatch(((Set<Object>) set)::add)) {
            throw new IllegalStateException("A set cannot take back an element that has become equal to another");
        }
    }

    void reattach(SessionImplementor session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        if (tracking == null
                || (tracking.key != null
                        && context.getCollection(new CollectionKey(persister, tracking.key)) != null)) {
            return;
        }
        PersistentCollection<?> wrapper = tracking.wrapper;
        wrapper.setSnapshot(tracking.key, persister.getRole(), tracking.snapshot);
        wrapper.setCurrentSession(session);
        if (tracking.key == null) {
            context.addNewCollection(persister, wrapper);
            if (tracking.snapshot != null) {
                context.getCollectionEntry(wrapper).resetStoredSnapshot(wrapper, tracking.snapshot);
            }
        } else if (wrapper.wasInitialized()) {
            context.addInitializedDetachedCollection(persister, wrapper);
        } else {
            context.addUninitializedDetachedCollection(persister, wrapper);
        }
        if (wrapper instanceof PersistentArrayHolder) {
            context.addCollectionHolder(wrapper);
        }
        if (tracking.dirty) {
            wrapper.dirty();
        } else {
            wrapper.clearDirty();
        }
    }

    /** A copy of a collection's entry in the persistence context. The key is null until it is first stored. */
    record Tracking(
            PersistentCollection<?> wrapper,
            @Nullable Object key,
            @Nullable Serializable snapshot,
            boolean dirty) {}
}
