package io.github.workscope.internal.transaction;

import io.github.workscope.internal.checkpoint.UnmappedState;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/**
 * Publishes the events of Spring Data's aggregates, which Spring Data itself does only in {@code repository.save}, and
 * takes back those of work that is undone. It finds the annotations by name, so Spring Data need not be present.
 */
public final class DomainEvents implements UnmappedState {

    private static final String EVENTS = "org.springframework.data.domain.DomainEvents";
    private static final String CLEAR = "org.springframework.data.domain.AfterDomainEventPublication";

    private final ApplicationEventPublisher publisher;
    private final Map<Class<?>, Optional<Aggregate>> aggregates = new ConcurrentHashMap<>();
    private final Map<SessionFactoryImplementor, Boolean> hasAggregates = new ConcurrentHashMap<>();

    public DomainEvents(ApplicationEventPublisher publisher) {
        this.publisher = publisher;
    }

    /** Publishes and clears the events of a session's aggregates, including those that listeners add meanwhile. */
    public void publishAll(SessionImplementor session) {
        boolean published = hasAggregates.computeIfAbsent(session.getFactory(), this::hasAggregates);
        while (published) {
            published = false;
            for (Map.Entry<Object, EntityEntry> entry :
                    session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
                Aggregate aggregate = aggregate(entry.getKey());
                List<Object> events = aggregate == null ? List.of() : aggregate.take(entry.getKey());
                events.forEach(publisher::publishEvent);
                published |= !events.isEmpty()
                        && aggregate != null
                        && aggregate.events(entry.getKey()).isEmpty();
            }
        }
    }

    /** Tells whether an entity has unpublished events. */
    public boolean hasEvents(Object entity) {
        Aggregate aggregate = aggregate(entity);
        return aggregate != null && !aggregate.events(entity).isEmpty();
    }

    /** Drops the unpublished events of every entity in a session. */
    public void clearAll(SessionImplementor session) {
        for (Map.Entry<Object, EntityEntry> entry :
                session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            clear(entry.getKey());
        }
    }

    /** Drops an entity's unpublished events. */
    public void clear(Object entity) {
        Aggregate aggregate = aggregate(entity);
        if (aggregate != null) {
            aggregate.take(entity);
        }
    }

    @Override
    @SuppressWarnings("unchecked")
    public @Nullable Runnable capture(Object entity, boolean asLoaded) {
        Aggregate aggregate = aggregate(entity);
        if (aggregate == null) {
            return null;
        }
        if (asLoaded || aggregate.events(entity).isEmpty()) {
            return () -> aggregate.take(entity);
        }
        // An aggregate has no method to put events back, so its unmapped collections are refilled.
        List<Runnable> refills = new ArrayList<>();
        for (Field field : aggregate.unmappedCollections) {
            if (ReflectionUtils.getField(field, entity) instanceof Collection<?> collection) {
                List<Object> elements = new ArrayList<>(collection);
                refills.add(() -> {
                    ReflectionUtils.setField(field, entity, collection);
                    if (!elements.equals(new ArrayList<>(collection))) {
                        collection.clear();
                        ((Collection<Object>) collection).addAll(elements);
                    }
                });
            }
        }
        return () -> refills.forEach(Runnable::run);
    }

    private boolean hasAggregates(SessionFactoryImplementor factory) {
        return factory.getMetamodel().getEntities().stream()
                .anyMatch(entity -> inspect(entity.getJavaType()).isPresent());
    }

    private @Nullable Aggregate aggregate(Object entity) {
        return aggregates
                .computeIfAbsent(entity.getClass(), DomainEvents::inspect)
                .orElse(null);
    }

    /** A class that never clears its events computes them afresh each time, and is left to Spring Data. */
    private static Optional<Aggregate> inspect(Class<?> type) {
        Method events = annotated(type, EVENTS);
        Method clear = annotated(type, CLEAR);
        if (events == null || clear == null) {
            return Optional.empty();
        }
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                type,
                fields::add,
                field -> Collection.class.isAssignableFrom(field.getType())
                        && !Modifier.isStatic(field.getModifiers())
                        && (Modifier.isTransient(field.getModifiers())
                                || field.isAnnotationPresent(jakarta.persistence.Transient.class)));
        fields.forEach(ReflectionUtils::makeAccessible);
        return Optional.of(new Aggregate(events, clear, fields));
    }

    private static @Nullable Method annotated(Class<?> type, String annotation) {
        for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
            if (MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                    .isPresent(annotation)) {
                ReflectionUtils.makeAccessible(method);
                return method;
            }
        }
        return null;
    }

    private record Aggregate(Method events, Method clear, List<Field> unmappedCollections) {

        List<Object> events(Object entity) {
            Object result = ReflectionUtils.invokeMethod(events, entity);
            if (result instanceof Collection<?> many) {
                return new ArrayList<>(many);
            }
            return result == null ? List.of() : List.of(result);
        }

        List<Object> take(Object entity) {
            List<Object> taken = events(entity);
            if (!taken.isEmpty()) {
                ReflectionUtils.invokeMethod(clear, entity);
            }
            return taken;
        }
    }
}
