package io.github.workscope.internal.drafts;

import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.registry.WeakIdentity;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Knows, for as long as the application holds them, the entities of durable screens that have left memory. */
final class OldEntities {

    private static final int DEEPEST = 4;

    private final Set<WeakIdentity> known = ConcurrentHashMap.newKeySet();
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

    void addAll(Collection<Object> entities) {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            known.remove(gone);
        }
        entities.forEach(entity -> known.add(new WeakIdentity(entity, collected)));
    }

    /** Fails for such an entity, also inside arrays, collections, maps, optionals and records. */
    void check(@Nullable Object object, ScreenOperation screen) {
        if (!known.isEmpty()) {
            check(object, screen, DEEPEST);
        }
    }

    private void check(@Nullable Object object, ScreenOperation screen, int depth) {
        checkOne(object, screen);
        if (object != null && depth > 0) {
            partsOf(object).forEach(part -> check(part, screen, depth - 1));
        }
    }

    private static Stream<?> partsOf(Object object) {
        if (object instanceof PersistentCollection) {
            return Stream.empty();
        }
        if (object instanceof Collection || object instanceof Map || object instanceof Object[]) {
            Contents contents = Contents.of(object);
            return Stream.concat(
                    contents.values().stream(),
                    Stream.ofNullable(contents.keys()).flatMap(List::stream));
        }
        if (object.getClass().isRecord()) {
            return Stream.of(object.getClass().getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
                    .map(field -> ReflectionUtils.getField(field, object));
        }
        return object instanceof Optional<?> optional ? optional.stream() : Stream.empty();
    }

    private void checkOne(@Nullable Object object, ScreenOperation screen) {
        Object entity =
                object instanceof HibernateProxy ? Objects.requireNonNullElse(Values.loaded(object), object) : object;
        if (entity != null && known.contains(new WeakIdentity(entity, null))) {
            throw screen.refusal(
                    "use a " + ClassUtils.getUserClass(entity).getSimpleName()
                            + " from before its draft left memory, since it has new objects now",
                    "Outside the view model, hold keyOf(entity) and not the entity.");
        }
    }
}
