package io.github.workscope.internal.registry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** The beans that one operation made. Only the thread inside the operation uses it. */
public final class BeanStore {

    private static final Log LOG = LogFactory.getLog(BeanStore.class);

    private final Map<String, Object> beans = new HashMap<>(4);
    private final List<Disposal> disposals = new ArrayList<>();

    BeanStore() {}

    /** Returns the bean of that name, if it has been made. */
    public @Nullable Object get(String name) {
        return beans.get(name);
    }

    /** Keeps a bean. */
    public void put(String name, Object bean) {
        beans.put(name, bean);
    }

    /** Drops a bean that the caller is about to destroy itself. */
    public @Nullable Object remove(String name) {
        disposals.removeIf(disposal -> disposal.name.equals(name));
        return beans.remove(name);
    }

    /** Registers what destroys a bean. Several prototypes may share one name. */
    public void onDestroy(String name, Runnable callback) {
        disposals.add(new Disposal(name, callback));
    }

    /** Lists the names of the beans and prototypes. */
    public Set<String> names() {
        Set<String> names = new TreeSet<>(beans.keySet());
        disposals.forEach(disposal -> names.add(disposal.name));
        return names;
    }

    /**
     * Destroys the newest bean first, but never one before its dependants: a method-call bean is made on first use,
     * which is after the beans that it was injected into.
     */
    void destroyAll(Function<String, String[]> dependants) {
        List<String> waiting = new ArrayList<>();
        while (!disposals.isEmpty()) {
            destroyAfterDependants(disposals.get(disposals.size() - 1).name, dependants, waiting);
        }
        beans.clear();
    }

    private void destroyAfterDependants(String name, Function<String, String[]> dependants, List<String> waiting) {
        if (disposals.size() > 1) {
            waiting.add(name);
            for (String dependant : dependants.apply(name)) {
                if (!waiting.contains(dependant) && (beans.containsKey(dependant) || lastIndexOf(dependant) >= 0)) {
                    destroyAfterDependants(dependant, dependants, waiting);
                }
            }
        }
        for (int index = lastIndexOf(name); index >= 0; index = lastIndexOf(name)) {
            destroy(index);
        }
    }

    private int lastIndexOf(String name) {
        int index = disposals.size() - 1;
        while (index >= 0 && !disposals.get(index).name.equals(name)) {
            index--;
        }
        return index;
    }

    private void destroy(int index) {
        Disposal disposal = disposals.remove(index);
        try {
            disposal.callback.run();
        } catch (RuntimeException | Error e) {
            LOG.warn(
                    "Destroying bean '" + disposal.name + "' failed. The scope's other beans are destroyed as usual.",
                    e);
        }
    }

    private record Disposal(String name, Runnable callback) {}
}
