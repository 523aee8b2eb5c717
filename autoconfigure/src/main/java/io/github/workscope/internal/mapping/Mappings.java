package io.github.workscope.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.EntityType;
import org.jspecify.annotations.Nullable;

/** The mappings of one session factory, worked out on first use. Any thread may use it. */
public final class Mappings {

    private final boolean enhanced;
    private final SessionFactoryImplementor factory;
    private final Map<EntityPersister, Mapping> byPersister = new ConcurrentHashMap<>();
    private final Map<EntityPersister, List<Role>> parentRoles = new ConcurrentHashMap<>();

    /** Starts with none. */
    public Mappings(SessionFactoryImplementor factory) {
        this.factory = factory;
        List<EntityPersister> all = new ArrayList<>();
        factory.getMappingMetamodel().forEachEntityDescriptor(all::add);
        this.enhanced = all.stream()
                .anyMatch(
                        persister -> persister.getBytecodeEnhancementMetadata().isEnhancedForLazyLoading());
    }

    /** Returns the mapping of an entity class. */
    public Mapping of(EntityPersister persister) {
        Mapping known = byPersister.get(persister);
        return known != null ? known : byPersister.computeIfAbsent(persister, Mapping::new);
    }

    /** Lists the one-to-many and one-to-one attributes, of any class, that can hold an entity of this one. */
    public List<Role> parentRolesOf(EntityPersister child) {
        return parentRoles.computeIfAbsent(child, this::findParentRoles);
    }

    private List<Role> findParentRoles(EntityPersister child) {
        List<Role> roles = new ArrayList<>();
        factory.getMappingMetamodel().forEachEntityDescriptor(parent -> {
            for (Attribute link : of(parent).links()) {
                boolean inherited = parent.getSuperMappingType() != null
                        && of(parent.getSuperMappingType().getEntityPersister()).named(link.name()) != null;
                if (link.isExclusive()
                        && !inherited
                        && ((EntityType) link.elementType())
                                .getAssociatedEntityPersister(factory)
                                .isSubclassEntityName(child.getEntityName())) {
                    roles.add(new Role(parent, link, of(child).named(link.mappedBy())));
                }
            }
        });
        return List.copyOf(roles);
    }

    /**
     * One way in which a parent holds children.
     *
     * @param parent the class that declares the attribute
     * @param backReference the child's attribute that stores an inverse link, unless it is part of the child's id
     */
    public record Role(
            EntityPersister parent,
            Attribute attribute,
            @Nullable Attribute backReference) {

        /** Tells whether an entity's attribute is this one, which it may have inherited. */
        public boolean is(Attribute other, EntityPersister holder) {
            return attribute.name().equals(other.name()) && parent.isSubclassEntityName(holder.getEntityName());
        }
    }

    /** Tells whether any class is enhanced for lazy loading. */
    public boolean anyIsEnhanced() {
        return enhanced;
    }
}
