package io.github.workscope.internal.hibernate;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hibernate.CacheMode;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;

/**
 * A flush reads the values of enhanced proxies too, and a getter loads the proxy. If another writer has deleted or hidden its row,
 * that would fail every save of a screen that has never used the entity.
 */
final class GoneProxies {

    private GoneProxies() {}

    /** Runs a flush that passes over those proxies, as it does over an entity that is being loaded. */
    static boolean passOver(QuerySession session, BooleanSupplier flush) {
        Map<EntityPersister, List<EntityEntry>> proxies = new LinkedHashMap<>();
        for (Map.Entry<Object, EntityEntry> tracked :
                session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            EntityEntry entry = tracked.getValue();
            if (Enhanced.isUnwrittenProxy(tracked.getKey()) && entry.getStatus() == Status.MANAGED) {
                proxies.computeIfAbsent(entry.getPersister(), persister -> new ArrayList<>())
                        .add(entry);
            }
        }
        proxies.keySet().removeIf(persister -> !hasGetters(persister));
        List<EntityEntry> gone = proxies.isEmpty() ? List.of() : session.operating(() -> unloadable(proxies, session));
        gone.forEach(entry -> entry.setStatus(Status.LOADING));
        try {
            return flush.getAsBoolean();
        } finally {
            gone.forEach(entry -> entry.setStatus(Status.MANAGED));
        }
    }

    private static List<EntityEntry> unloadable(Map<EntityPersister, List<EntityEntry>> proxies, QuerySession session) {
        List<EntityEntry> gone = new ArrayList<>();
        try (SessionImplementor reader = ReadingSession.beside(session, UnaryOperator.identity())) {
            proxies.forEach((persister, entries) -> {
                List<?> rows = reader.findMultiple(
                        persister.getMappedClass(),
                        entries.stream().map(EntityEntry::getId).toList(),
                        CacheMode.IGNORE);
                IntStream.range(0, rows.size()).filter(i -> rows.get(i) == null).forEach(i -> gone.add(entries.get(i)));
            });
        }
        return gone;
    }

    private static boolean hasGetters(EntityPersister persister) {
        return IntStream.range(0, persister.getNumberOfAttributeMappings())
                .mapToObj(persister::getAttributeMapping)
                .anyMatch(attribute -> attribute.getPropertyAccess().getGetter().getMember() instanceof Method);
    }
}
