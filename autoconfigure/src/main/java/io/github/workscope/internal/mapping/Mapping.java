package io.github.workscope.internal.mapping;

import io.github.workscope.internal.hibernate.Entities;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.spi.NavigablePath;
import org.hibernate.type.ComponentType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** The attributes of one entity class, apart from its id and its version. */
public final class Mapping {

    private final EntityPersister persister;
    private final List<Attribute> attributes = new ArrayList<>();
    private final @Nullable Attribute[] roots;
    private final List<Attribute> links;
    private final List<Attribute> collections;
    private final List<Attribute> uncopied;
    private final List<Attribute> mutableValues;
    private final boolean removesOrphans;
    private final Unedited unedited;
    private final List<Field> callbackFields;
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Boolean readable;
    private volatile @Nullable Constraints constraints;

    Mapping(EntityPersister persister) {
        this.persister = persister;
        Type[] types = persister.getPropertyTypes();
        this.roots = new Attribute[types.length];
        for (int i = 0; i < types.length; i++) {
            String name = persister.getPropertyNames()[i];
            // Hibernate adds attributes of its own: for one-way collections, for @IdClass and for references to other
            // keys.
            boolean synthetic = (name.startsWith("_") && name.endsWith("Backref"))
                    || (types[i] instanceof ComponentType component && component.isEmbedded());
            if (!synthetic && !(persister.isVersioned() && i == persister.getVersionPropertyIndex())) {
                roots[i] = new Attribute(persister, i, attributes);
            }
        }
        this.links = attributes.stream().filter(Attribute::isLink).toList();
        this.collections = attributes.stream().filter(Attribute::isCollection).toList();
        this.uncopied = Arrays.stream(roots)
                .filter(root -> root != null && Snapshots.isBeyondHibernate(root.type()))
                .toList();
        this.mutableValues = Arrays.stream(roots)
                .flatMap(Stream::ofNullable)
                .flatMap(Mapping::withParts)
                .filter(attribute -> MutableValues.areOf(attribute.type()))
                .toList();
        this.unedited = new Unedited(persister);
        this.removesOrphans = links.stream().anyMatch(Attribute::removesOrphans);
        this.callbackFields = Entities.hasAnyCallback(persister) ? unmappedFields() : List.of();
    }

    /** Hibernate's view of the class. */
    public EntityPersister persister() {
        return persister;
    }

    /** The quick test for entities that nobody has edited. */
    public Unedited unedited() {
        return unedited;
    }

    /** The attributes that have no parts. */
    public List<Attribute> attributes() {
        return attributes;
    }

    /** The attributes whose values or elements are entities. */
    public List<Attribute> links() {
        return links;
    }

    /** The collections. */
    public List<Attribute> collections() {
        return collections;
    }

    /** The attributes and parts of embeddables that have {@link MutableValues}. */
    public List<Attribute> mutableValues() {
        return mutableValues;
    }

    /** Returns the attribute at a place in the state array, or null for the version and for Hibernate's own. */
    public @Nullable Attribute root(int index) {
        return roots[index];
    }

    /** Tells whether a place in the state array holds the version, or an attribute that is no collection. */
    public boolean isColumn(int index) {
        Attribute root = roots[index];
        return root == null
                ? persister.isVersioned() && index == persister.getVersionPropertyIndex()
                : !root.isCollection();
    }

    /** Returns the entity's own attributes that make up its id, if it has several, as one embeddable whose value is the entity. */
    public @Nullable ComponentType idAttributes() {
        if (!(persister.getIdentifierMapping() instanceof NonAggregatedIdentifierMapping)) {
            return null;
        }
        int mapper = List.of(persister.getPropertyNames()).indexOf(NavigablePath.IDENTIFIER_MAPPER_PROPERTY);
        return (ComponentType)
                (mapper < 0 ? persister.getIdentifierType() : persister.getPropertyTypes()[mapper]);
    }

    /** Finds an attribute by its name or path. */
    public @Nullable Attribute named(@Nullable String name) {
        return attributes.stream()
                .filter(attribute -> attribute.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** Finds the attribute that holds a collection. */
    public @Nullable Attribute holding(CollectionPersister collection) {
        return collections.stream()
                .filter(attribute -> attribute.collection() == collection)
                .findFirst()
                .orElse(null);
    }

    /** Tells whether a deletion may leave the row and its version in place, so that an update would still find them. */
    public boolean isDeletedSoftly() {
        return persister.getRootEntityDescriptor().getSoftDeleteMapping() != null
                || persister.getIdentifierTableMapping().getDeleteDetails().getCustomSql() != null;
    }

    /** What the database says of the class's tables. The first call asks it, on the session's connection. */
    public Constraints constraints(SessionImplementor session) {
        Constraints known = constraints;
        if (known == null) {
            known = Constraints.read(persister, attributes, session);
            constraints = known;
        }
        return known;
    }

    /** The unmapped fields of a class that has lifecycle callbacks. */
    public List<Field> callbackFields() {
        return callbackFields;
    }

    /** Whether the application may read the class's rows, or null until that has been tried. */
    public @Nullable Boolean readable() {
        return readable;
    }

    /** Remembers whether the application may read the class's rows. */
    public void setReadable(boolean readable) {
        this.readable = readable;
    }

    /** Returns true the first time that it is called for a topic, for a warning that each class needs once. */
    public boolean isFirstWarning(String topic) {
        return warnings.add(topic);
    }

    /** Tells whether any of its links deletes the entities that it lets go of. */
    public boolean removesOrphans() {
        return removesOrphans;
    }

    private List<Field> unmappedFields() {
        Set<String> mapped = new HashSet<>(List.of(persister.getPropertyNames()));
        mapped.add(persister.getIdentifierPropertyName());
        if (persister.getIdentifierType() instanceof ComponentType id
                && persister.getIdentifierPropertyName() == null) {
            mapped.addAll(List.of(id.getPropertyNames()));
        }
        return Stream.<Class<?>>iterate(persister.getMappedClass(), Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && !mapped.contains(field.getName())
                        && !field.getName().contains("$")
                        && field.trySetAccessible())
                .toList();
    }

    /** Gives an entity that was just loaded or written a loaded state of its own, where Hibernate has not. */
    public void takeSnapshot(Object entity, SessionImplementor session) {
        EntityEntry entry = uncopied.isEmpty()
                ? null
                : session.getPersistenceContextInternal().getEntry(entity);
        @Nullable Object[] loaded = entry == null ? null : entry.getLoadedState();
        if (loaded != null) {
            uncopied.forEach(root -> loaded[root.index()] = Snapshots.copy(root.type(), loaded[root.index()], session));
        }
    }

    private static Stream<Attribute> withParts(Attribute attribute) {
        return Stream.concat(Stream.of(attribute), attribute.parts().stream().flatMap(Mapping::withParts));
    }
}
