package io.github.workscope.internal.hibernate;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;

/**
 * A flush reads the values of enhanced proxies too, and a getter loads the proxy. If another writer has deleted its row, that
 * would fail every save of a screen that has never used the entity.
 */
final class GoneProxies {

    private GoneProxies() {}

    /** Runs a flush that passes over those proxies, as it does over an entity that is being loaded. */
    static boolean passOver(QuerySession session, BooleanSupplier flush) {
        List<EntityEntry> gone = new ArrayList<>(0);
        for (Map.Entry<Object, EntityEntry> tracked :
                session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            EntityEntry entry = tracked.getValue();
            if (Enhanced.isUnwrittenProxy(tracked.getKey())
                    && entry.getStatus() == Status.MANAGED
                    && hasGetters(entry.getPersister())
                    && session.operating(
                            () -> entry.getPersister().getDatabaseSnapshot(entry.getId(), session) == null)) {
                gone.add(entry);
            }
        }
        gone.forEach(entry -> entry.setStatus(Status.LOADING));
        try {
            return flush.getAsBoolean();
        } finally {
            gone.forEach(entry -> entry.setStatus(Status.MANAGED));
        }
    }

    private static boolean hasGetters(EntityPersister persister) {
        return IntStream.range(0, persister.getNumberOfAttributeMappings())
                .mapToObj(persister::getAttributeMapping)
                .anyMatch(attribute -> attribute.getPropertyAccess().getGetter().getMember() instanceof Method);
    }
}
