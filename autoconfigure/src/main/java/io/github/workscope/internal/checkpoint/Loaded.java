package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.hibernate.collection.spi.PersistentCollection;

/**
 * What a session read during some time.
 *
 * @param collections the collections that were read, whenever their owners were
 */
public record Loaded(List<Object> entities, List<PersistentCollection<?>> collections) {

    /** Lists the entities, and the owners of the collections. */
    public List<Object> owners() {
        return Stream.concat(entities.stream(), collections.stream().map(PersistentCollection::getOwner))
                .toList();
    }

    /** Tells which attributes of those owners were read. */
    public BiPredicate<Object, Attribute> attributes() {
        Set<Object> whole = Values.identitySet(entities);
        Map<Object, Set<String>> roles = new IdentityHashMap<>();
        collections.forEach(collection -> roles.computeIfAbsent(collection.getOwner(), owner -> new HashSet<>())
                .add(collection.getRole()));
        return (entity, attribute) -> whole.contains(entity)
                || (attribute.isCollection()
                        && roles.getOrDefault(entity, Set.of())
                                .contains(attribute.collection().getRole()));
    }
}
