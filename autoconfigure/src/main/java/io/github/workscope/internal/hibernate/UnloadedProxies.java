package io.github.workscope.internal.hibernate;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hibernate.CacheMode;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;

/** A flush reads the values of enhanced proxies too, so that a getter loads its proxy. This makes those loads harmless. */
final class UnloadedProxies {

    private UnloadedProxies() {}

    /**
     * Runs a flush that passes over the proxies whose rows others have deleted or hidden. They would fail every save of a screen
     * that has never used the entity.
     */
    static boolean flushPast(QuerySession session, BooleanSupplier flush) {
        List<EntityEntry> gone = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(1));
        for (var proxies = withGetters(seen, session); !proxies.isEmpty(); proxies = withGetters(seen, session)) {
            Map<EntityPersister, List<Object>> next = proxies;
            session.operating(() -> gone.addAll(prepare(next, session)));
        }
        gone.forEach(entry -> entry.setStatus(Status.LOADING));
        try {
            return flush.getAsBoolean();
        } finally {
            gone.forEach(entry -> entry.setStatus(Status.MANAGED));
        }
    }

    /** Lists by class the proxies that a flush would load, without those that it has listed before. */
    private static Map<EntityPersister, List<Object>> withGetters(Set<Object> seen, SessionImplementor session) {
        Map<EntityPersister, List<Object>> proxies = new LinkedHashMap<>();
        for (Map.Entry<Object, EntityEntry> tracked :
                session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            EntityEntry entry = tracked.getValue();
            if (Enhanced.isUnwrittenProxy(tracked.getKey()) && entry.getStatus() == Status.MANAGED) {
                proxies.computeIfAbsent(entry.getPersister(), persister -> new ArrayList<>())
                        .add(tracked.getKey());
            }
        }
        proxies.keySet().removeIf(persister -> !hasGetters(persister));
        proxies.values().forEach(ofClass -> ofClass.removeIf(proxy -> !seen.add(proxy)));
        proxies.values().removeIf(List::isEmpty);
        return proxies;
    }

    /**
     * Returns the entries of the proxies that have no row. It loads those whose getters give a view of a collection: a flush
     * would wrap that, and give the entity the wrapper and the blanks that it had read before the first getter.
     */
    private static List<EntityEntry> prepare(Map<EntityPersister, List<Object>> proxies, QuerySession session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        List<EntityEntry> gone = new ArrayList<>();
        List<Object> viewing = new ArrayList<>();
        try (SessionImplementor reader = ReadingSession.beside(session, UnaryOperator.identity())) {
            proxies.forEach((persister, ofClass) -> {
                List<?> rows = reader.findMultiple(
                        persister.getMappedClass(),
                        ofClass.stream()
                                .map(proxy -> context.getEntry(proxy).getId())
                                .toList(),
                        CacheMode.IGNORE);
                for (int i = 0; i < rows.size(); i++) {
                    if (rows.get(i) == null) {
                        gone.add(context.getEntry(ofClass.get(i)));
                    } else if (givesAView(rows.get(i), persister)) {
                        viewing.add(ofClass.get(i));
                    }
                }
            });
        }
        viewing.forEach(Hibernate::initialize);
        return gone;
    }

    private static boolean givesAView(Object entity, EntityPersister persister) {
        return IntStream.range(0, persister.getNumberOfAttributeMappings())
                .filter(i -> persister.getPropertyTypes()[i].isCollectionType())
                .anyMatch(i -> {
                    Object first = persister.getValue(entity, i);
                    return persister.getValue(entity, i) != first;
                });
    }

    private static boolean hasGetters(EntityPersister persister) {
        return IntStream.range(0, persister.getNumberOfAttributeMappings())
                .mapToObj(persister::getAttributeMapping)
                .anyMatch(attribute -> attribute.getPropertyAccess().getGetter().getMember() instanceof Method);
    }
}
