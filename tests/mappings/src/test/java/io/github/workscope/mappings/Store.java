package io.github.workscope.mappings;

import jakarta.persistence.EntityManager;
import java.util.function.Supplier;
import org.springframework.transaction.annotation.Transactional;

/** Reaches the current session directly, or through a transactional service as a repository does. */
record Store(EntityManager session, Service service) {

    static class Service {
        @Transactional
        public <R> R call(Supplier<R> work) {
            return work.get();
        }
    }

    void persist(Object entity, boolean inService) {
        run(() -> session.persist(entity), inService);
    }

    void remove(Object entity, boolean inService) {
        run(() -> session.remove(entity), inService);
    }

    Object merge(Object entity, boolean inService) {
        return inService ? service.call(() -> session.merge(entity)) : session.merge(entity);
    }

    private void run(Runnable work, boolean inService) {
        if (inService) {
            service.call(() -> {
                work.run();
                return null;
            });
        } else {
            work.run();
        }
    }
}
