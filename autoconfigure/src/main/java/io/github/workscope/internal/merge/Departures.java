package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Holders;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.entity.EntityPersister;

/** Takes entities out of a session without deleting anything. */
public final class Departures {

    private Departures() {}

    /** Takes out one entity and its collections, with no cascade. A new one loses the id that it was given. */
    public static void forget(Object entity, SessionEdits edits) {
        EventSource session = edits.session();
        EntityEntry entry = edits.context().getEntry(entity);
        EntityPersister persister = entry.getPersister();
        for (Attribute collection : edits.mapping(entity).collections()) {
            Object held = collection.get(persister.getValues(entity), session);
            Object loaded = entry.getLoadedState() == null ? null : collection.get(entry.getLoadedState(), session);
            Stream.of(
                            StoredCollections.wrapper(held, session),
                            StoredCollections.wrapper(loaded, session),
                            Entities.isValue(held) ? StoredCollections.of(entity, collection, held, session) : null)
                    .filter(Objects::nonNull)
                    .forEach(wrapper -> Entities.forget(wrapper, session));
        }
        edits.context().removeEntityHolder(entry.getEntityKey());
        edits.context().removeEntry(entity);
        edits.ownValues().forget(entity);
        // Resetting a composite id would take it apart, and it is never generated whole.
        if (!entry.isExistsInDatabase() && !persister.getIdentifierType().isComponentType()) {
            persister.resetIdentifier(entity, entry.getId(), entry.getVersion(), session);
        }
    }

    /** Takes out the new entities that were removed again. Their ids may be ones that others have stored rows under since. */
    static void ofCancelledRows(SessionEdits edits) {
        List<Object> cancelled = edits.deleted().stream()
                .filter(entity -> !edits.isStored(entity))
                .toList();
        if (!cancelled.isEmpty() && !edits.session().isTransactionInProgress()) {
            Holders holders = new Holders(PendingRows.live(edits), edits);
            cancelled.stream().filter(entity -> holders.of(entity).isEmpty()).forEach(entity -> forget(entity, edits));
            Checkpoint.refill(edits);
        }
    }

    /** Takes out entities whose rows have gone, and every link to them that is left. None of that counts as an edit. */
    static void ofGoneRows(Set<Object> gone, SessionEdits edits) {
        if (gone.isEmpty()) {
            return;
        }
        Predicate<Object> isGone = target -> gone.contains(Values.tracked(target, edits.session()));
        for (Object holder : edits.tracked(EntityEntry::isExistsInDatabase)) {
            if (!gone.contains(holder)) {
                new LoadedLinks(holder, edits).remove(link -> true, isGone);
            }
        }
        boolean deleted = gone.stream().anyMatch(edits::isDeleted);
        gone.forEach(entity -> forget(entity, edits));
        gone.forEach(edits.gone()::watch);
        if (deleted) {
            Checkpoint.refill(edits);
        }
    }
}
