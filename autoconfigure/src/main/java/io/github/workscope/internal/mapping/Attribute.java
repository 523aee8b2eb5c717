package io.github.workscope.internal.mapping;

import io.github.workscope.internal.hibernate.Entities;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hibernate.engine.spi.CascadeStyle;
import org.hibernate.engine.spi.CascadingAction;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.CollectionClassification;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CollectionType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.EntityType;
import org.hibernate.type.ForeignKeyDirection;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * One attribute of an entity class. An embeddable is opened up into its parts, and the attributes that have no parts are
 * what is compared and merged: a basic value, a reference to an entity, or a collection.
 */
public final class Attribute {

    private final String name;
    private final Type type;
    private final int index;
    private final @Nullable Attribute embeddable;
    private final CascadeStyle cascade;
    private final boolean updatable;
    private final boolean optional;
    private final boolean versioned;
    private final @Nullable CollectionPersister collection;
    private final List<Attribute> parts = new ArrayList<>();
    private final int position;
    private final boolean uncopied;
    private boolean formula;

    /**
     * Describes one of an entity's own attributes.
     *
     * @param leaves collects the attributes that have no parts
     */
    Attribute(EntityPersister persister, int index, List<Attribute> leaves) {
        this(
                persister.getPropertyNames()[index],
                persister.getPropertyTypes()[index],
                index,
                null,
                persister.getPropertyCascadeStyles()[index],
                persister.getPropertyUpdateability()[index],
                persister.getPropertyNullability()[index],
                persister.isVersioned() && persister.getPropertyVersionability()[index],
                persister.getFactory(),
                leaves);
        BasicValuedModelPart basic = persister.getAttributeMapping(index).asBasicValuedModelPart();
        formula = basic != null && basic.isFormula();
    }

    private Attribute(
            String name,
            Type type,
            int index,
            @Nullable Attribute embeddable,
            CascadeStyle cascade,
            boolean updatable,
            boolean optional,
            boolean versioned,
            SessionFactoryImplementor factory,
            List<Attribute> leaves) {
        this.name = name;
        this.type = type;
        this.index = index;
        this.embeddable = embeddable;
        this.cascade = cascade;
        this.updatable = updatable;
        this.optional = optional;
        this.collection = type instanceof CollectionType plural
                ? factory.getMappingMetamodel().getCollectionDescriptor(plural.getRole())
                : null;
        this.versioned = versioned && !isInverse() && (collection == null || !hasRowIds(collection));
        this.position = leaves.size();
        this.uncopied = Snapshots.isBeyondHibernate(collection == null ? type : Contents.elementType(collection));
        if (type instanceof ComponentType embedded && !embeddableOf(embedded).isPolymorphic()) {
            for (int i = 0; i < embedded.getSubtypes().length; i++) {
                parts.add(new Attribute(
                        name + "." + embedded.getPropertyNames()[i],
                        embedded.getSubtypes()[i],
                        i,
                        this,
                        embedded.getCascadeStyle(i),
                        updatable && isUpdatable(embeddableOf(embedded), i),
                        optional || embedded.getPropertyNullability()[i],
                        versioned,
                        factory,
                        leaves));
            }
        } else {
            leaves.add(this);
        }
    }

    /** Its name, as a path inside an embeddable. */
    public String name() {
        return name;
    }

    /** Its Hibernate type. */
    public Type type() {
        return type;
    }

    /** Its place in the state array of its entity or embeddable. */
    public int index() {
        return index;
    }

    /** An embeddable's parts. Empty for any other attribute. */
    public List<Attribute> parts() {
        return parts;
    }

    /** The embeddable that it is a part of, if any. */
    public @Nullable Attribute embeddable() {
        return embeddable;
    }

    /** The entity's own attribute that this is, or is part of. */
    public Attribute root() {
        return embeddable == null ? this : embeddable.root();
    }

    /** Tells whether this is another attribute, or a part of it at any depth. */
    public boolean isWithin(Attribute other) {
        return this == other || (embeddable != null && embeddable.isWithin(other));
    }

    /** Reads its value from an entity's state array. The parts of a null embeddable are null. */
    public @Nullable Object get(@Nullable Object[] state, SessionImplementor session) {
        if (embeddable == null) {
            return state[index];
        }
        Object whole = embeddable.get(state, session);
        return whole == null || !Entities.isValue(whole)
                ? whole
                : ((CompositeType) embeddable.type).getPropertyValue(whole, index, session);
    }

    /** Tells a collection from an attribute with one value. */
    public boolean isCollection() {
        return collection != null;
    }

    /** How a collection is stored. */
    public CollectionPersister collection() {
        return Objects.requireNonNull(collection);
    }

    /** The type of its value, or of a collection's elements. */
    public Type elementType() {
        return collection == null ? type : Contents.elementType(collection);
    }

    /** Tells whether its value, or each element, is an entity. */
    public boolean isLink() {
        return elementType().isEntityType() || elementType().isAnyType();
    }

    /** Tells whether it only mirrors a link that is stored with the other entity. */
    public boolean isInverse() {
        return collection != null
                ? collection.isInverse()
                : type instanceof EntityType entity && entity.getForeignKeyDirection() == ForeignKeyDirection.TO_PARENT;
    }

    /** Tells whether it is a link to entities that can each have only one holder: one-to-many or one-to-one. */
    public boolean isExclusive() {
        return elementType() instanceof EntityType entity
                && (entity.isLogicalOneToOne() || removesOrphans() || (collection != null && collection.isOneToMany()));
    }

    /** For an inverse link, the name of the other entity's attribute that stores it. */
    public @Nullable String mappedBy() {
        if (collection != null) {
            return collection.getMappedByProperty();
        }
        return isInverse() ? ((EntityType) type).getRHSUniqueKeyPropertyName() : null;
    }

    /** Tells whether it is one of the entity's own attributes, and is computed by each query. */
    public boolean isFormula() {
        return formula;
    }

    /** Tells whether an update of the entity's row writes it. */
    public boolean isUpdatableColumn() {
        return collection == null && updatable;
    }

    /** Tells whether it is a collection for which a flush writes rows, or an order, apart from the elements' own rows. */
    public boolean hasOwnRows() {
        return collection != null && (!collection.isInverse() || collection.hasIndex());
    }

    /** Tells whether an edit of it counts as a change of its entity. */
    public boolean isSaved() {
        return collection != null || updatable || removesOrphans();
    }

    /** Tells whether every change to it raises its entity's version. */
    public boolean isVersioned() {
        return versioned;
    }

    /** Tells whether Hibernate may remember the entity's own mutable object as the loaded value or element. */
    public boolean isUncopied() {
        return uncopied;
    }

    /** Tells whether it is a collection whose elements or keys can be edited in place. */
    public boolean hasMutableElements() {
        return collection != null
                && (isEditable(elementType()) || (collection.hasIndex() && isEditable(Contents.keyType(collection))));
    }

    /** Tells whether it is an id bag. */
    public boolean hasRowIds() {
        return collection != null && hasRowIds(collection);
    }

    /** Tells whether it may be null. */
    public boolean isOptional() {
        return optional;
    }

    /** Tells whether an entity that it lets go of is deleted. */
    public boolean removesOrphans() {
        return cascade.hasOrphanDelete() && elementType().isEntityType();
    }

    /** Tells whether an action on its entity reaches the entities that it holds. */
    public boolean cascades(CascadingAction<?> action) {
        return cascade.doCascade(action);
    }

    @Override
    public String toString() {
        return name;
    }

    /** Its place among the attributes of its entity that have no parts. */
    public int position() {
        return position;
    }

    /** Hibernate can give an id bag new rows without raising the version, and then an edit by row id finds nothing. */
    private static boolean hasRowIds(CollectionPersister collection) {
        return collection.getCollectionSemantics().getCollectionClassification() == CollectionClassification.ID_BAG;
    }

    /** A record cannot be edited, but one of its parts may be. */
    private static boolean isEditable(Type type) {
        return type.isMutable() || Values.isEmbedded(type);
    }

    private static EmbeddableMappingType embeddableOf(ComponentType type) {
        return type.getMappingModelPart().getEmbeddableTypeDescriptor();
    }

    /** The parts of an embeddable that is stored in one column, as JSON is, are written with that column. */
    private static boolean isUpdatable(EmbeddableMappingType embeddable, int index) {
        AttributeMapping part = embeddable.getAttributeMapping(index);
        BasicValuedModelPart basic = part.asBasicValuedModelPart();
        return basic == null
                || embeddable.getAggregateMapping() != null
                || (basic.isUpdateable() && !basic.isFormula());
    }
}
