package io.github.workscope.libraries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.SaveConflictException;
import io.github.workscope.SaveRequiredException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.function.Consumer;
import org.hibernate.search.mapper.orm.Search;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.core.NestedExceptionUtils;

class HibernateSearchTest extends WithAScreen {

    private final Article stored = new Article();

    @BeforeEach
    void indexArticle() {
        stored.author = new Author();
        they(theirs -> {
            theirs.persist(stored.author);
            theirs.persist(stored);
        });
    }

    @ParameterizedTest
    @EnumSource
    void changesAreIndexedOnceTheirTransactionCommits(Transaction transaction) {
        Article added = new Article();

        in(transaction, () -> {
            article().title = "mine";
            entityManager.persist(added);
            entityManager.flush();

            assertIndexed(stored, "loaded");
            assertNotIndexed(added);
        });

        assertIndexed(stored, "mine");
        assertIndexed(added, "loaded");
    }

    @ParameterizedTest
    @EnumSource
    void aFailedTransactionIndexesNothingThenOrLater(Transaction transaction) {
        Article added = new Article();

        failIn(transaction, () -> {
            article().title = "failed";
            entityManager.persist(added);
        });
        assertIndexed(stored, "loaded");

        Article later = new Article();
        in(transaction, () -> entityManager.persist(later));
        assertIndexed(stored, "loaded");
        assertNotIndexed(added);
        assertIndexed(later, "loaded");
    }

    @ParameterizedTest
    @EnumSource
    void aSearchInATransactionReturnsItsOwnEntities(Transaction transaction) {
        in(transaction, () -> assertThat(search("loaded")).containsExactly(article()));
    }

    @ParameterizedTest
    @EnumSource
    void anExplicitPurgeTakesEffectWithItsTransaction(Transaction transaction) {
        failIn(transaction, this::purge);
        assertIndexed(stored, "loaded");

        in(transaction, this::purge);
        assertNotIndexed(stored);
    }

    @Test
    void eachCallOnAScreenSearchesTheCurrentIndexAndGetsTheScreensEntity() {
        Article mine = onScreen(this::article);
        assertThat(onScreen(() -> search("loaded"))).containsExactly(mine);

        they(theirs -> theirs.find(Article.class, stored.id).title = "theirs");

        assertThat(onScreen(() -> search("loaded"))).isEmpty();
        assertThat(onScreen(() -> search("theirs"))).containsExactly(mine);
    }

    @Test
    void editsFromTwoCallsOnAScreenAreIndexedByTheSave() {
        Article added = new Article();
        runOnScreen(() -> search("loaded").get(0).title = "mine");
        runOnScreen(() -> service.run(() -> entityManager.persist(added)));
        assertThat(onScreen(() -> search("mine"))).isEmpty();
        assertNotIndexed(added);

        save();

        assertIndexed(stored, "mine");
        assertIndexed(added, "loaded");
    }

    @Test
    void eachSaveOfAScreenIsIndexed() {
        runOnScreen(() -> article().title = "first");
        save();
        assertIndexed(stored, "first");

        runOnScreen(() -> article().title = "second");
        save();
        assertIndexed(stored, "second");

        runOnScreen(() -> entityManager.remove(article()));
        assertIndexed(stored, "second");
        save();
        assertNotIndexed(stored);
    }

    @Test
    void aPreviewIndexesNothingThenOrLater() {
        runOnScreen(() -> article().title = "draft");

        step(screen::validate);
        assertIndexed(stored, "loaded");

        step(screen::revert);
        save(() -> book().title = "something else");
        assertIndexed(stored, "loaded");
    }

    @Test
    void aDiscardedScreenIndexesNothing() {
        Article added = new Article();
        runOnScreen(() -> {
            article().title = "draft";
            entityManager.persist(added);
        });

        step(screen::discard);

        assertIndexed(stored, "loaded");
        assertNotIndexed(added);
    }

    @Test
    void pendingEditsOutlastAFailedSaveAndAreIndexedOnce() {
        Article added = new Article();
        runOnScreen(() -> {
            article().title = "mine";
            entityManager.persist(added);
        });
        failIn(Transaction.SAVE, () -> {});
        assertIndexed(stored, "loaded");
        assertNotIndexed(added);

        save();

        assertIndexed(stored, "mine");
        assertIndexed(added, "loaded");
    }

    @Test
    void aSaveThatConflictsLeavesTheirsInTheIndex() {
        Article added = new Article();
        runOnScreen(() -> {
            article().title = "mine";
            entityManager.persist(added);
        });
        they(theirs -> theirs.find(Article.class, stored.id).title = "theirs");

        assertThatExceptionOfType(SaveConflictException.class).isThrownBy(this::save);
        step(screen::revert);
        save(() -> book().title = "something else");

        assertIndexed(stored, "theirs");
        assertNotIndexed(added);
    }

    @Test
    void savingAnEmbeddedEntityReindexesAnOwnerThatTheScreenNeverLoaded() {
        runOnScreen(() -> entityManager.find(Author.class, stored.author.id).name = "mine");
        assertThat(hits(stored, "author.name", "mine")).isZero();

        save();

        assertThat(hits(stored, "author.name", "mine")).isOne();
    }

    @Test
    void anExplicitPurgeOutsideASaveWaitsForItOrIsRefused() {
        Throwable refusal = catchThrowable(() -> runOnScreen(this::purge));
        assertIndexed(stored, "loaded");

        save();

        if (refusal == null) {
            assertNotIndexed(stored);
        } else {
            assertThat(NestedExceptionUtils.getMostSpecificCause(refusal)).isInstanceOf(SaveRequiredException.class);
            assertIndexed(stored, "loaded");
        }
    }

    @Test
    void aDraftThatIsPassedToTheIndexingPlanIsNotIndexedOnceReverted() {
        runOnScreen(() -> article().title = "draft");
        Throwable refusal = catchThrowable(() ->
                runOnScreen(() -> Search.session(entityManager).indexingPlan().addOrUpdate(article())));
        if (refusal != null) {
            assertThat(NestedExceptionUtils.getMostSpecificCause(refusal)).isInstanceOf(SaveRequiredException.class);
        }
        assertIndexed(stored, "loaded");

        step(screen::revert);
        save(() -> book().title = "something else");

        assertIndexed(stored, "loaded");
    }

    private Article article() {
        return entityManager.find(Article.class, stored.id);
    }

    private void purge() {
        Search.session(entityManager).indexingPlan().purge(Article.class, stored.id, null);
    }

    /** Searches through the current session, for the test's article alone. */
    private List<Article> search(String title) {
        return Search.session(entityManager)
                .search(Article.class)
                .where(f -> f.and(
                        f.id().matching(stored.id), f.match().field("title").matching(title)))
                .fetchAllHits();
    }

    private void assertIndexed(Article article, String title) {
        assertThat(documents(article)).as("documents").isOne();
        assertThat(hits(article, "title", title)).as("hits for '%s'", title).isOne();
    }

    private void assertNotIndexed(Article article) {
        assertThat(documents(article)).as("documents").isZero();
    }

    private long documents(Article article) {
        try (EntityManager theirs = bean(EntityManagerFactory.class).createEntityManager()) {
            return Search.session(theirs)
                    .search(Article.class)
                    .where(f -> f.id().matching(article.id))
                    .fetchTotalHitCount();
        }
    }

    private long hits(Article article, String field, String value) {
        try (EntityManager theirs = bean(EntityManagerFactory.class).createEntityManager()) {
            return Search.session(theirs)
                    .search(Article.class)
                    .where(f -> f.and(
                            f.id().matching(article.id), f.match().field(field).matching(value)))
                    .fetchTotalHitCount();
        }
    }

    /** Commits work through plain Hibernate, on a connection of its own. */
    private void they(Consumer<EntityManager> work) {
        bean(EntityManagerFactory.class).runInTransaction(work);
    }
}
