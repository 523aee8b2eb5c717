package io.github.workscope.mappings;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.transaction.annotation.Transactional;

/** Reaches the current session directly, or through a transactional service as a repository does. */
final class Store {

    private final List<Node> nodes;
    private final ThreadLocal<Integer> current = ThreadLocal.withInitial(() -> 0);

    Store(List<Node> nodes) {
        this.nodes = nodes;
    }

    static class Service {
        @Transactional
        public <R> R call(Supplier<R> work) {
            return work.get();
        }
    }

    List<Node> nodes() {
        return nodes;
    }

    /** Chooses the node on which this thread works. */
    void use(int node) {
        current.set(node);
    }

    EntityManager session() {
        return nodes.get(current.get()).session();
    }

    private Service service() {
        return nodes.get(current.get()).service();
    }

    void persist(Object entity, boolean inService) {
        run(() -> session().persist(entity), inService);
    }

    void remove(Object entity, boolean inService) {
        run(() -> session().remove(entity), inService);
    }

    Object merge(Object entity, boolean inService) {
        return inService
                ? service().call(() -> session().merge(entity))
                : session().merge(entity);
    }

    private void run(Runnable work, boolean inService) {
        if (inService) {
            service().call(() -> {
                work.run();
                return null;
            });
        } else {
            work.run();
        }
    }
}
