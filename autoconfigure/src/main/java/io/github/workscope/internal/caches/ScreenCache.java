package io.github.workscope.internal.caches;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.Cache;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * A cache as a screen sees it. Whatever a screen computes may rest on its draft, or on rows that it read long ago, so it never
 * fills the cache. And what it makes outdated becomes so only with its save, so each eviction is repeated then.
 */
public final class ScreenCache implements Cache {

    private final Cache shared;
    private final Predicate<Object> isEntity;

    /** Wraps a cache. */
    public ScreenCache(Cache shared, Predicate<Object> isEntity) {
        this.shared = shared;
        this.isEntity = isEntity;
    }

    /** Returns the name of the cache that a callback evicts from after the save, or null if it does something else. */
    public static @Nullable String evictedBy(TransactionSynchronization callback) {
        return callback instanceof Eviction eviction ? eviction.cache.getName() : null;
    }

    /** Empties the cache after the screen's save, in place of evictions whose keys are no longer known. */
    public void clearAfterTheSave() {
        TransactionSynchronizationManager.registerSynchronization(new Eviction(shared, null));
    }

    @Override
    public String getName() {
        return shared.getName();
    }

    @Override
    public Object getNativeCache() {
        return shared.getNativeCache();
    }

    /** A cached entity is shared and detached. Everyone would see an edit of it, and no save would store that. */
    @Override
    public @Nullable ValueWrapper get(Object key) {
        ValueWrapper hit = shared.get(key);
        return hit == null || holdsEntity(hit.get()) ? null : hit;
    }

    @Override
    public <T> @Nullable T get(Object key, @Nullable Class<T> type) {
        T hit = shared.get(key, type);
        return holdsEntity(hit) ? null : hit;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> @Nullable T get(Object key, Callable<T> loader) {

        ValueWrapper hit = get(key);
        try {
            return hit != null ? (T) hit.get() : loader.call();
        } catch (Exception e) {
            throw new ValueRetrievalException(key, loader, e);
        }
    }

    @Override
    public @Nullable CompletableFuture<?> retrieve(Object key) {
        ValueWrapper hit = get(key);
        return hit == null ? null : CompletableFuture.completedFuture(hit);
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // A cache may hold null.
    public <T> CompletableFuture<T> retrieve(Object key, Supplier<CompletableFuture<T>> loader) {

        ValueWrapper hit = get(key);
        return hit == null ? loader.get() : CompletableFuture.completedFuture((T) hit.get());
    }

    /** This holds outside the screen too, where the result of a future arrives. */
    @Override
    public void put(Object key, @Nullable Object value) {
        evict(key);
    }

    @Override
    public @Nullable ValueWrapper putIfAbsent(Object key, @Nullable Object value) {
        return get(key);
    }

    @Override
    public void evict(Object key) {
        evictIfPresent(key);
    }

    @Override
    public boolean evictIfPresent(Object key) {
        return new Eviction(shared, key).nowAndAfterTheSave();
    }

    @Override
    public void clear() {
        invalidate();
    }

    @Override
    public boolean invalidate() {
        return new Eviction(shared, null).nowAndAfterTheSave();
    }

    private boolean holdsEntity(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return holdsEntity(optional.orElse(null));
        }
        if (value instanceof Map<?, ?> map) {
            return holdsEntity(map.keySet()) || holdsEntity(map.values());
        }
        if (value instanceof Object[] array) {
            return holdsEntity(Arrays.asList(array));
        }
        // Other iterables, such as a Path or a JSON node, can yield their like for ever.
        if (value instanceof Collection<?> elements) {
            return elements.stream().anyMatch(this::holdsEntity);
        }
        return value != null
                && (isEntity.test(value)
                        || (value instanceof Iterable<?> page
                                && StreamSupport.stream(page.spliterator(), false)
                                        .filter(Objects::nonNull)
                                        .anyMatch(isEntity)));
    }

    /** The eviction of one key, or with none of all. Spring keeps only one of several equal callbacks. */
    private record Eviction(Cache cache, @Nullable Object key) implements TransactionSynchronization {

        boolean nowAndAfterTheSave() {
            if (TransactionSynchronizationManager.isSynchronizationActive()) {
                TransactionSynchronizationManager.registerSynchronization(this);
            }
            return run();
        }

        /** It comes first, so that the application's own listeners do not read the outdated value. */
        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }

        @Override
        public void afterCommit() {
            run();
        }

        @Override
        public void afterCompletion(int status) {
            if (status == STATUS_UNKNOWN) {
                run();
            }
        }

        /** Unlike {@code evict} and {@code clear}, these act at once in a transaction-aware cache too. */
        private boolean run() {
            return key == null ? cache.invalidate() : cache.evictIfPresent(key);
        }
    }
}
