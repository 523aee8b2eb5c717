package io.github.workscope.internal.hibernate;

import java.io.Serializable;
import java.lang.reflect.Field;
import java.util.AbstractList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentBag;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the elements of an inverse bag that an addition has just loaded. The added child's row may name its parent
 * already, and then the load has brought it in. Hibernate would have queued the addition, and skipped it for that reason.
 * Any other use ends that, and gives the bag its own list back. But a flush reads the bag too, so the children that the
 * running save has written are skipped until it ends.
 */
final class FirstAdditions extends AbstractList<Object> implements Serializable {

    private static final long serialVersionUID = 1;

    private static final Field AS_LIST = field("bag");
    private static final Field AS_COLLECTION = field("collection");

    private final transient PersistentBag<?> bag;
    private final transient List<Object> elements;
    private final transient Set<@Nullable Object> loaded = Collections.newSetFromMap(new IdentityHashMap<>());
    private transient boolean used;

    private FirstAdditions(PersistentBag<?> bag, List<Object> elements) {
        this.bag = bag;
        this.elements = elements;
        elements.forEach(element -> loaded.add(identity(element)));
    }

    /** Watches a bag that has been loaded for a write. */
    @SuppressWarnings("unchecked")
    static void watch(PersistentBag<?> bag) {
        try {
            if (AS_COLLECTION.get(bag) instanceof List<?> elements) {
                give(bag, new FirstAdditions(bag, (List<Object>) elements));
            }
        } catch (IllegalAccessException e) {
            throw unknownVersion(e);
        }
    }

    @Override
    public boolean add(Object element) {
        Object child = identity(element);
        if (used) {
            use();
        }
        boolean isThere =
                loaded.remove(child) && (!used || elements.stream().anyMatch(held -> identity(held) == child));
        return isThere || elements.add(element);
    }

    @Override
    public boolean addAll(Collection<?> added) {
        added.forEach(this::add);
        return !added.isEmpty();
    }

    @Override
    public void add(int index, Object element) {
        use().add(index, element);
    }

    @Override
    public Object get(int index) {
        return use().get(index);
    }

    @Override
    public Object set(int index, Object element) {
        return use().set(index, element);
    }

    @Override
    public Object remove(int index) {
        return use().remove(index);
    }

    @Override
    public Iterator<Object> iterator() {
        return use().iterator();
    }

    @Override
    public int size() {
        return use().size();
    }

    @Override
    public void clear() {
        use().clear();
    }

    private List<Object> use() {
        SharedSessionContractImplementor session = bag.getSession();
        if (session == null || !session.isTransactionInProgress()) {
            loaded.clear();
        } else if (!used) {
            loaded.removeIf(child -> !Entities.isWritten(child, session));
        }
        used = true;
        if (loaded.isEmpty()) {
            give(bag, elements);
        }
        return elements;
    }

    private Object writeReplace() {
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
