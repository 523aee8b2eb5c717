package io.github.workscope.internal.hibernate;

import java.io.Serializable;
import java.lang.reflect.Field;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentBag;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the elements of an inverse bag that an addition has just loaded. The added child's row may name its parent
 * already, and then the load has brought it in. Hibernate would have queued the addition, and skipped it for that reason.
 * Nor would it have loaded the children that are being deleted, so those are taken out.
 * The bag gets its own list back when Hibernate would have loaded it: when the application does anything but add to it.
 */
final class FirstAdditions extends AbstractList<Object> implements Serializable {

    private static final long serialVersionUID = 1;

    private static final Field AS_LIST = field("bag");
    private static final Field AS_COLLECTION = field("collection");

    private final transient PersistentBag<?> bag;
    private final transient List<Object> elements;
    private final transient EntityHooks hooks;
    private final transient Set<@Nullable Object> held = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The children whose additions have been skipped since anything last read the bag. */
    private final transient List<@Nullable Object> skipped = new ArrayList<>();

    /** The children that have been removed after that, and were left in. */
    private final transient List<Object> leftIn = new ArrayList<>();

    /** The children that the application has added although they were deleted. The save must hear of those. */
    private final transient Set<@Nullable Object> wantedBack = Collections.newSetFromMap(new IdentityHashMap<>(1));

    private transient boolean addedTo;

    private FirstAdditions(PersistentBag<?> bag, List<Object> elements, EntityHooks hooks) {
        this.bag = bag;
        this.hooks = hooks;
        this.elements = elements;
        elements.forEach(element -> held.add(identity(element)));
    }

    /** Watches a bag that has been loaded for a write. */
    @SuppressWarnings("unchecked")
    static void watch(PersistentBag<?> bag, EntityHooks hooks) {
        try {
            if (AS_COLLECTION.get(bag) instanceof List<?> elements) {
                give(bag, new FirstAdditions(bag, (List<Object>) elements, hooks));
            }
        } catch (IllegalAccessException e) {
            throw unknownVersion(e);
        }
    }

    /** Takes the deleted children out of a collection, if it is a bag that is still being watched. */
    static void dropDeleted(PersistentCollection<?> collection) {
        try {
            if (collection instanceof PersistentBag<?> bag
                    && AS_COLLECTION.get(bag) instanceof FirstAdditions watched) {
                watched.dropDeleted();
            }
        } catch (IllegalAccessException e) {
            throw unknownVersion(e);
        }
    }

    @Override
    public boolean add(Object element) {
        Object child = identity(element);
        if (isDeleted(child)) {
            wantedBack.add(child);
        }
        if (!addedTo) {
            addedTo = true;
            dropDeleted();
        }
        return held.add(child) ? elements.add(element) : skipped.add(child);
    }

    @Override
    public boolean addAll(Collection<?> added) {
        if (Callers.onlyTracksTheBag()) {
            added.forEach(element -> held.add(identity(element)));
            return elements.addAll(added);
        }
        added.forEach(this::add);
        return !added.isEmpty();
    }

    @Override
    public void add(int index, Object element) {
        handBack().add(index, element);
    }

    @Override
    public Object get(int index) {
        return use().get(index);
    }

    @Override
    public Object set(int index, Object element) {
        return handBack().set(index, element);
    }

    @Override
    public Object remove(int index) {
        return handBack().remove(index);
    }

    @Override
    public Iterator<Object> iterator() {
        return use().iterator();
    }

    @Override
    public int size() {
        return use().size();
    }

    /** Moving a child to the parent that it has may add it and then remove it. A list that had been read would still hold it. */
    @Override
    public boolean remove(Object element) {
        Object child = identity(element);
        for (int i = 0; child != null && i < skipped.size(); i++) {
            if (skipped.get(i) == child && hooks.onlyTakesAdditionBack(child, bag.getRole())) {
                skipped.remove(i);
                leftIn.add(child);
                return true;
            }
        }
        return handBack().remove(element);
    }

    @Override
    public void clear() {
        held.clear();
        use().clear();
    }

    /** Only stored children go. One that has been moved here may have been deleted with its old parent by mistake. */
    private void dropDeleted() {
        Set<@Nullable Object> dropped = Collections.newSetFromMap(new IdentityHashMap<>(1));
        if (bag.getStoredSnapshot() instanceof List<?> stored) {
            for (Object element : stored) {
                Object child = identity(element);
                if (child != null && isDeleted(child) && !wantedBack.contains(child) && held.remove(child)) {
                    dropped.add(child);
                    hooks.leftUnreadList(child);
                }
            }
        }
        if (!dropped.isEmpty()) {
            elements.removeIf(element -> dropped.contains(identity(element)));
            bag.dirty();
        }
    }

    private boolean isDeleted(@Nullable Object child) {
        EntityEntry entry = entryOf(child);
        return entry != null && entry.getStatus().isDeletedOrGone();
    }

    private @Nullable EntityEntry entryOf(@Nullable Object child) {
        SharedSessionContractImplementor session = bag.getSession();
        return session == null || child == null
                ? null
                : session.getPersistenceContextInternal().getEntry(child);
    }

    private List<Object> use() {
        skipped.clear();
        finishRemovals();
        return Callers.onlyTracksTheBag() ? elements : handBack();
    }

    private Object writeReplace() {
        return elements;
    }

    /** A removal was meant after all if the child is deleted or given no parent before the next flush, which leaves the bag clean. */
    private void finishRemovals() {
        if (!bag.isDirty()) {
            leftIn.clear();
        }
        if (leftIn.stream().anyMatch(this::isDeleted)) {
            dropDeleted();
        }
        leftIn.removeIf(child -> !held.contains(child)
                || (hasNoParent(child)
                        && held.remove(child)
                        && elements.removeIf(element -> identity(element) == child)));
    }

    private boolean hasNoParent(Object child) {
        EntityEntry entry = entryOf(child);
        if (entry == null) {
            return false;
        }
        EntityPersister persister = entry.getPersister();
        String ownSide = persister
                .getFactory()
                .getMappingMetamodel()
                .getCollectionDescriptor(bag.getRole())
                .getMappedByProperty();
        return ownSide != null && persister.getPropertyValue(child, ownSide) == null;
    }

    private List<Object> handBack() {
        finishRemovals();
        give(bag, elements);
        return elements;
    }

    private static @Nullable Object identity(@Nullable Object element) {
        return element != null && Hibernate.isInitialized(element) ? Hibernate.unproxy(element) : element;
    }

    private static void give(PersistentBag<?> bag, List<Object> elements) {
        try {
            AS_LIST.set(bag, elements);
            AS_COLLECTION.set(bag, elements);
        } catch (IllegalAccessException e) {
            throw unknownVersion(e);
        }
    }

    private static Field field(String name) {
        try {
            Field field = PersistentBag.class.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw unknownVersion(e);
        }
    }

    private static LinkageError unknownVersion(ReflectiveOperationException cause) {
        return new LinkageError("This version of Hibernate keeps a bag's elements elsewhere", cause);
    }
}
