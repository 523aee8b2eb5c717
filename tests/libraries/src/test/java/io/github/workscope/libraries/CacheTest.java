package io.github.workscope.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;

/** Runs with plain caches, and again with transaction-aware ones. */
@ParameterizedClass
@EnumSource(Application.class)
class CacheTest extends WithAScreen {

    @Parameter
    Application application;

    private Catalogue catalogue;

    @Override
    Application application() {
        return application;
    }

    @BeforeEach
    void findCatalogue() {
        catalogue = bean(Catalogue.class);
    }

    @Test
    void codeOutsideAnyScopeFillsAndReadsTheCache() {
        catalogue.title(id);
        theyRename("theirs");

        assertThat(catalogue.title(id)).isEqualTo("loaded");
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN_SPRING", "CALL"})
    void aCallFillsTheCacheWhenPlainSpringWould(Transaction transaction) {
        in(transaction, () -> {
            catalogue.title(id);
            assertThat(cached()).isEqualTo(isTransactionAware() ? null : "loaded");
        });

        assertThat(cached()).isEqualTo("loaded");
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN_SPRING", "CALL"})
    void aFailedCallLeavesWhatPlainSpringWould(Transaction transaction) {
        catalogue.title(id);

        failIn(transaction, () -> catalogue.renameAndPut(id, "failed"));

        assertThat(cached()).isEqualTo(isTransactionAware() ? "loaded" : "failed");
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN_SPRING", "CALL"})
    void aCallGetsACachedEntity(Transaction transaction) {
        Object shared = catalogue.find(id, book -> book);

        in(transaction, () -> assertThat(catalogue.find(id, book -> book)).isSameAs(shared));
    }

    @Test
    void aScreenReadsWhatOthersHaveCached() {
        catalogue.title(id);
        theyRename("theirs");

        assertThat(onScreen(() -> catalogue.title(id))).isEqualTo("loaded");
        assertThat(onScreen(() -> catalogue.titleLoadedOnce(id))).isEqualTo("loaded");
        save(() -> assertThat(catalogue.title(id)).isEqualTo("loaded"));
        assertThat(cached()).isEqualTo("loaded");
    }

    @Test
    void aScreenDoesNotCacheItsDraft() {
        runOnScreen(() -> book().title = "draft");

        assertThat(onScreen(() -> catalogue.title(id))).isEqualTo("draft");
        assertThat(cached()).isNull();
        assertThat(onScreen(() -> catalogue.titleLoadedOnce(id))).isEqualTo("draft");
        assertThat(cached()).isNull();
    }

    @Test
    void aMethodCallBeanThatJoinsAScreenDoesNotCacheItsDraft() {
        runOnScreen(() -> book().title = "draft");

        runOnScreen(() -> bean(Beans.Call.class).run(() -> catalogue.title(id)));

        assertThat(cached()).isNull();
    }

    @Test
    void aSaveDoesNotCacheWhatTheScreenReadEarlier() {
        String other = givenBook();
        assertThat(onScreen(() -> catalogue.title(id))).isEqualTo("loaded");
        theyRename("theirs");

        save(() -> entityManager.find(Book.class, other).title = "mine");

        assertThat(catalogue.title(id)).isEqualTo("theirs");
    }

    @Test
    void aSaveDoesNotCacheAnOutdatedEntityOfItsScreen() {
        onScreen(this::book);
        theyRename("theirs");

        save(() -> assertThat(catalogue.title(id)).isEqualTo("loaded"));

        assertThat(catalogue.title(id)).isEqualTo("theirs");
    }

    @Test
    void anIndependentTransactionInAScreenFillsTheCacheWithWhatIsStored() {
        runOnScreen(() -> book().title = "draft");

        runOnScreen(() -> service.runIndependently(() -> catalogue.title(id)));

        assertThat(cached()).isEqualTo("loaded");
    }

    @ParameterizedTest
    @EnumSource
    void aWriteInAScreenEvictsAtOnceAndAgainAfterTheSave(Write write) {
        catalogue.title(id);

        runOnScreen(() -> write.rename(catalogue, id, "mine"));
        assertThat(cached()).isNull();
        assertThat(onScreen(() -> catalogue.title(id))).isEqualTo("mine");

        assertThat(catalogue.title(id)).isEqualTo("loaded");
        save();
        assertThat(cached()).isNull();
        assertThat(catalogue.title(id)).isEqualTo("mine");
    }

    @ParameterizedTest
    @EnumSource
    void aWriteInsideASaveEvictsAtOnceAndAgainAfterTheCommit(Write write) {
        catalogue.title(id);

        save(() -> {
            write.rename(catalogue, id, "mine");
            assertThat(cached()).isNull();
            assertThat(CompletableFuture.supplyAsync(() -> catalogue.title(id)).join())
                    .isEqualTo("loaded");
        });

        assertThat(cached()).isNull();
        assertThat(catalogue.title(id)).isEqualTo("mine");
    }

    @Test
    void anEvictionOutlastsAFailedSave() {
        runOnScreen(() -> catalogue.renameAndEvict(id, "mine"));
        failIn(Transaction.SAVE, () -> {});
        assertThat(catalogue.title(id)).isEqualTo("loaded");

        save();

        assertThat(catalogue.title(id)).isEqualTo("mine");
    }

    @Test
    void aPutLeavesNoDraftBehindAFailedSaveOrADiscard() {
        failIn(Transaction.SAVE, () -> catalogue.renameAndPut(id, "failed"));
        assertThat(cached()).isNull();

        runOnScreen(() -> catalogue.renameAndPut(id, "draft"));
        step(screen::discard);
        assertThat(cached()).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void anEntityThatAScreenLoadsIsNotCached(Container container) {
        runOnScreen(() -> {
            catalogue.find(id, container.wrap);
            book().title = "draft";
        });
        assertThat(cached()).isNull();

        save();
        assertThat(cached()).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void aScreenGetsItsOwnEntityInPlaceOfACachedOne(Container container) {
        Book shared = container.open(catalogue.find(id, container.wrap));

        runOnScreen(() -> container.open(catalogue.find(id, container.wrap)).title = "mine");
        assertThat(shared.title).isEqualTo("loaded");

        save();
        assertThat(storedTitle()).isEqualTo("mine");
    }

    @Test
    void aScreenGetsItsOwnEntityFromASynchronizedCacheToo() {
        Book shared = catalogue.findLoadedOnce(id);

        assertThat(onScreen(() -> catalogue.findLoadedOnce(id)))
                .isNotSameAs(shared)
                .isSameAs(onScreen(this::book));
    }

    @Test
    void codeThatUsesTheCacheManagerInAScreenFillsNothing() {
        runOnScreen(() -> fill(bean(CacheManager.class).getCache(Catalogue.CACHE)));
        save();

        assertThat(cached()).isNull();
    }

    @Test
    void outsideAScreenACacheKeepsItsOwnClass() {
        assertThat(bean(CacheManager.class).getCache(Catalogue.CACHE).getClass().getName())
                .startsWith("org.springframework.");
    }

    @Test
    void aValueThatArrivesAfterTheScreenWasLeftIsNotCached() {
        Cache cache = onScreen(() -> bean(CacheManager.class).getCache(Catalogue.CACHE));

        cache.put(id, "draft");

        assertThat(cached()).isNull();
    }

    @Test
    void aPutThatFollowsAMissStillEvictsAfterTheSave() {
        runOnScreen(() -> {
            Cache cache = bean(CacheManager.class).getCache(Catalogue.CACHE);
            assertThat(cache.get(id)).isNull();
            book().title = "mine";
            cache.put(id, "mine");
        });
        assertThat(catalogue.title(id)).isEqualTo("loaded");

        save();

        assertThat(catalogue.title(id)).isEqualTo("mine");
    }

    private void fill(Cache cache) {
        cache.put(id, "draft");
        assertThat(cached()).isNull();
        cache.putIfAbsent(id, "draft");
        assertThat(cached()).isNull();
        assertThat(cache.get(id, () -> "draft")).isEqualTo("draft");
        assertThat(cached()).isNull();
    }

    private boolean isTransactionAware() {
        return application == Application.TRANSACTION_AWARE;
    }

    /** Returns what the store behind the cache holds for the test's book. */
    private Object cached() {
        return ((Map<?, ?>) catalogue.cache().getNativeCache()).get(id);
    }

    enum Write {
        PUT,
        EVICT,
        EVICT_FIRST,
        CLEAR;

        void rename(Catalogue catalogue, String id, String title) {
            switch (this) {
                case PUT -> catalogue.renameAndPut(id, title);
                case EVICT -> catalogue.renameAndEvict(id, title);
                case EVICT_FIRST -> catalogue.evictAndRename(id, title);
                case CLEAR -> catalogue.renameAndClear(id, title);
            }
        }
    }

    enum Container {
        NONE(book -> book),
        OPTIONAL(Optional::of),
        LIST(List::of),
        MAP(book -> Map.of(book.id, book)),
        ARRAY(book -> new Book[] {book}),
        MAP_OF_LISTS(book -> Map.of(book.id, List.of(book)));

        final Function<Book, Object> wrap;

        Container(Function<Book, Object> wrap) {
            this.wrap = wrap;
        }

        Book open(Object value) {
            if (value instanceof Optional<?> optional) {
                return open(optional.orElseThrow());
            }
            if (value instanceof Map<?, ?> map) {
                return open(map.values());
            }
            if (value instanceof Iterable<?> iterable) {
                return open(iterable.iterator().next());
            }
            return value instanceof Book[] array ? array[0] : (Book) value;
        }
    }
}
