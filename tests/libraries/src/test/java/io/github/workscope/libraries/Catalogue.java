package io.github.workscope.libraries;

import java.util.function.Function;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.CachePut;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** A service with the usual caching annotations. All of them use one cache, whose keys are the ids of books. */
@Component
class Catalogue {

    static final String CACHE = "books";

    private final Books books;
    private final Cache cache;

    Catalogue(Books books, CacheManager caches) {
        this.books = books;
        this.cache = caches.getCache(CACHE);
    }

    @Cacheable(CACHE)
    public String title(String id) {
        return books.findById(id).orElseThrow().title;
    }

    @Cacheable(cacheNames = CACHE, sync = true)
    public String titleLoadedOnce(String id) {
        return books.findById(id).orElseThrow().title;
    }

    /** Returns a book in the container that the caller chooses. */
    @Cacheable(cacheNames = CACHE, key = "#id")
    public Object find(String id, Function<Book, Object> container) {
        return container.apply(books.findById(id).orElseThrow());
    }

    @Cacheable(cacheNames = CACHE, sync = true)
    public Book findLoadedOnce(String id) {
        return books.findById(id).orElseThrow();
    }

    @Transactional
    @CachePut(cacheNames = CACHE, key = "#id")
    public String renameAndPut(String id, String title) {
        books.findById(id).orElseThrow().title = title;
        return title;
    }

    @Transactional
    @CacheEvict(cacheNames = CACHE, key = "#id")
    public void renameAndEvict(String id, String title) {
        books.findById(id).orElseThrow().title = title;
    }

    @Transactional
    @CacheEvict(cacheNames = CACHE, key = "#id", beforeInvocation = true)
    public void evictAndRename(String id, String title) {
        books.findById(id).orElseThrow().title = title;
    }

    @Transactional
    @CacheEvict(cacheNames = CACHE, allEntries = true)
    public void renameAndClear(String id, String title) {
        books.findById(id).orElseThrow().title = title;
    }

    /** Returns the cache as a service holds it that looked it up at start-up. */
    public Cache cache() {
        return cache;
    }
}
