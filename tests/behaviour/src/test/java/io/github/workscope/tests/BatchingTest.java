package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Sort;

/** Writes are batched. Lazy collections load in batches too, through a loader that all sessions share unless something else has a say. */
class BatchingTest extends SharedApplication {

    @Test
    void oneQueryLoadsTheCollectionsOfSeveralOwners() {
        Statistics statistics = context.getBean(SessionFactory.class).getStatistics();
        for (int call = 1; call <= 2; call++) {
            assertThat(workscopes.callAndCommit(this::cardCounts)).containsExactly(0, 2);
            assertThat(statistics.getPrepareStatementCount()).isEqualTo(2L * call);
            assertThat(statistics.getCollectionFetchCount()).isEqualTo(call);
        }
    }

    @Test
    void filterOfOneSessionAppliesToItAndToNoOther() {
        Supplier<List<Integer>> filtered = () -> {
            entityManager.unwrap(Session.class).enableFilter("titled").setParameter("title", "a");
            return cardCounts();
        };
        assertThat(workscopes.callAndCommit(filtered)).containsExactly(0, 1);
        assertThat(workscopes.callAndCommit(this::cardCounts)).containsExactly(0, 2);
        assertThat(workscopes.callAndCommit(filtered)).containsExactly(0, 1);
    }

    @Test
    void filteredCollectionGainsNothingFromARefresh() {
        try (UnitOfWork unit = workscopes.open()) {
            unit.run(() ->
                    entityManager.unwrap(Session.class).enableFilter("titled").setParameter("title", "a"));
            Board board = board(unit, -1);
            assertThat(board.getCards()).hasSize(1);
            unit.refresh();
            assertThat(board.getCards()).extracting(Card::getTitle).containsExactly("a");
        }
    }

    @Test
    void severalUpdatesShareAStatement() {
        workscopes.runAndCommit(() -> accounts.findAll().forEach(account -> account.add(1)));
        assertThat(balances()).containsExactly("101", "1");
        assertThat(context.getBean(SessionFactory.class).getStatistics().getPrepareStatementCount())
                .isEqualTo(2);
    }

    private List<Integer> cardCounts() {
        return boards.findAll(Sort.by("id")).stream()
                .map(board -> board.getCards().size())
                .toList();
    }
}
