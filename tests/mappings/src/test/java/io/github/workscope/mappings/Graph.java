package io.github.workscope.mappings;

import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityNotFoundException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.hibernate.ObjectNotFoundException;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** The objects that steps act on, by label: those of a session, or without one a model of what should happen. */
final class Graph {

    private final Shape shape;
    private final Store store;
    private final Map<String, Object> ids;
    private final Supplier<Held> held;
    private final int view;

    /** Makes an empty model. */
    Graph(Shape shape) {
        this(shape, null, Map.of());
    }

    /** Makes a view of the current session, which loads a stored entity when it is first asked for. */
    Graph(Shape shape, Store store, Map<String, Object> ids) {
        this(shape, store, ids, SingletonSupplier.of(new Held()), 0);
    }

    private Graph(Shape shape, Store store, Map<String, Object> ids, Supplier<Held> held, int view) {
        this.shape = shape;
        this.store = store;
        this.ids = ids;
        this.held = held;
        this.view = view;
    }

    /** Returns a view that keeps its objects in a view model. */
    Graph keptIn(Supplier<Held> viewModel) {
        return new Graph(shape, store, ids, viewModel, 0);
    }

    /** Returns a graph with the same objects, for steps that will be undone. */
    Graph fork() {
        return new Graph(shape, store, ids, held, held.get().fork(view));
    }

    private Map<String, Labelled> objects() {
        return held.get().view(view);
    }

    Set<String> labels() {
        return objects().keySet();
    }

    Object get(String label) {
        if (label == null) {
            return null;
        }
        return objects()
                .computeIfAbsent(
                        label,
                        key -> ids.containsKey(label)
                                ? (Labelled) store.session().find(shape.typeOf(label), ids.get(label))
                                : null);
    }

    /** Loads a stored entity with its attributes, as far as their rows are still there. */
    void load(String label) {
        try {
            Snapshot.of(shape, List.of(label), key -> store.session().find(shape.typeOf(key), ids.get(key)));
        } catch (EntityNotFoundException | ObjectNotFoundException gone) {
            // A reference from before their deletion leads nowhere, as in plain Hibernate.
        }
    }

    Snapshot snapshot(Collection<String> labels) {
        return Snapshot.of(shape, labels, this::get);
    }

    void create(String label, int serial) {
        Class<?> type = shape.typeOf(label);
        Labelled entity = (Labelled) BeanUtils.instantiateClass(type);
        Fields.write(entity, ReflectionUtils.findField(type, "label"), label);
        shape.property(label, "name").write(entity, "v" + serial);
        entity.identify(serial);
        shape.properties(type).stream().filter(property -> property.plural).forEach(property -> property.renew(entity));
        objects().put(label, entity);
    }

    void forget(String label) {
        objects().remove(label);
    }

    void persist(String label, boolean inService) {
        if (store != null) {
            store.persist(get(label), inService);
        }
    }

    void remove(String label, boolean inService) {
        if (store != null) {
            store.remove(get(label), inService);
        }
    }

    /** Merges an entity, and goes on with the managed copies of it and of the given new ones that it cascades to. */
    void merge(String label, Set<String> copied, boolean inService) {
        if (store != null) {
            Object merged = store.merge(get(label), inService);
            objects().put(label, (Labelled) merged);
            adopt(merged, new HashSet<>(copied), new HashSet<>());
        }
    }

    private void adopt(Object entity, Set<String> wanted, Set<String> seen) {
        String label = ((Labelled) entity).label();
        if (wanted.remove(label)) {
            objects().put(label, (Labelled) entity);
        }
        if (seen.add(label)) {
            for (Property property : shape.properties(label)) {
                if (!wanted.isEmpty() && property.cascades(CascadeType.MERGE)) {
                    property.members(entity).forEach(member -> adopt(member, wanted, seen));
                }
            }
        }
    }
}
