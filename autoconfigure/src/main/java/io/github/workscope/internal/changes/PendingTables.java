package io.github.workscope.internal.changes;

import io.github.workscope.Change;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Tables;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.EntityType;
import org.hibernate.type.Type;

/** Works out which tables a save would write. */
public final class PendingTables {

    private PendingTables() {}

    /** Returns their names in the form of {@link Tables#plain}. */
    public static Set<String> of(SessionEdits edits) {
        Set<String> tables = new HashSet<>();
        Set<EntityPersister> deleted = new HashSet<>();
        for (EntityChange change : Changes.of(edits)) {
            Mapping mapping = edits.mapping(change.entity());
            List<Attribute> edited = change.diff().changed();
            if (change.kind() != Change.Kind.CHANGED
                    || edited.stream()
                            .anyMatch(attribute -> attribute.isUpdatableColumn() || attribute.isVersioned())) {
                Collections.addAll(tables, mapping.persister().getPropertySpaces());
            }
            // The database may delete the rows of an inverse collection with their owner.
            boolean removed = change.kind() == Change.Kind.REMOVED;
            if (removed) {
                deleted.add(mapping.persister());
            }
            mapping.collections().stream()
                    .filter(collection -> removed || (collection.hasOwnRows() && edited.contains(collection)))
                    .forEach(collection ->
                            Collections.addAll(tables, collection.collection().getCollectionSpaces()));
        }
        addFollowers(deleted, tables);
        return tables.stream().map(Tables::plain).collect(Collectors.toSet());
    }

    /** Adds the tables whose rows the database itself deletes or changes, by {@code @OnDelete}, when a row that they refer to goes. */
    private static void addFollowers(Set<EntityPersister> deleted, Set<String> tables) {
        Deque<EntityPersister> next = new ArrayDeque<>(deleted);
        while (!next.isEmpty()) {
            EntityPersister gone = next.remove();
            gone.getFactory().getMappingMetamodel().forEachEntityDescriptor(other -> {
                if (follows(other, gone) && deleted.add(other)) {
                    next.add(other);
                }
            });
            Collections.addAll(tables, gone.getPropertySpaces());
        }
    }

    private static boolean follows(EntityPersister other, EntityPersister gone) {
        Type[] types = other.getPropertyTypes();
        OnDeleteAction[] actions = other.getPropertyOnDeleteActions();
        return IntStream.range(0, types.length)
                .anyMatch(i -> actions[i] != null
                        && actions[i] != OnDeleteAction.NO_ACTION
                        && types[i] instanceof EntityType link
                        && link.getAssociatedEntityPersister(other.getFactory())
                                .getRootEntityName()
                                .equals(gone.getRootEntityName()));
    }
}
