package io.github.workscope.diagnostics.notes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.UnitOfWork;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;

/** A warning comes once for each origin in the life of a context, so each test has an origin of its own. */
class WarningsTest extends RunningNotes {

    @Autowired
    EntityManager entityManager;

    @Test
    void largeSessionIsReportedOnce(CapturedOutput output) {
        workscopes.runAndCommit(() -> notes.findAllById(List.of(1L, 2L, 3L, 4L, 5L)));
        assertThat(output.toString()).doesNotContain("holds more than");

        workscopes.runAndCommit(notes::findAll);
        workscopes.runAndCommit(notes::findAll);

        assertThat(output.toString())
                .containsOnlyOnce(
                        "Call 'runAndCommit' holds more than 5 entities, which take memory and slow each flush. Its data is not"
                                + " affected. Read in pages or as projections, split the work with workscopes.runAndCommit(...),"
                                + " or raise workscope.warnings.max-entities.");
    }

    @Test
    void screenThatGrowsIsReported(CapturedOutput output) {
        try (UnitOfWork unit = workscopes.open()) {
            for (long id = 1; id <= 6; id++) {
                long next = id;
                unit.run(() -> notes.findById(next));
            }
        }

        assertThat(output.toString())
                .containsOnlyOnce("Screen 'unit of work' holds more than 5 entities")
                .doesNotContain("ran the same query");
    }

    @Test
    void repeatedQueryIsReportedOnceAndWithoutItsLiterals(CapturedOutput output) {
        workscopes.callAndCommit(() -> search(3));
        workscopes.callAndCommit(() -> search(3));
        assertThat(output.toString()).doesNotContain("ran the same query");

        workscopes.callAndCommit(() -> search(4));
        workscopes.callAndCommit(() -> search(9));

        assertThat(output.toString())
                .doesNotContain("secret")
                .containsOnlyOnce(
                        "Call 'callAndCommit' ran the same query more than 3 times in one call. Its data is not affected. Load"
                                + " the rows together, with a fetch join or findAllById, or raise"
                                + " workscope.warnings.max-query-repeats. The query: select id from note where text = ? and id > ?");
    }

    @Test
    void repeatedWritesAreNoRepeatedQuery(CapturedOutput output) {
        service.writeThen(1, "new", () -> {
            for (int i = 0; i < 5; i++) {
                entityManager.createNativeQuery("delete from note where id = 0").executeUpdate();
            }
        });

        assertThat(output.toString()).doesNotContain("ran the same query");
    }

    @Test
    void queryRepeatedInOneCallOnAScreenIsReported(CapturedOutput output) {
        try (UnitOfWork unit = workscopes.ownedBy(this)) {
            unit.call(() -> search(4));
        }

        assertThat(output.toString())
                .containsOnlyOnce("Screen 'owned by WarningsTest' ran the same query more than 3 times");
    }

    @Test
    void backslashDoesNotLetTheNextLiteralIntoTheLog(CapturedOutput output) {
        String sql = "select id from note where text like 'a%' escape '\\' and text <> 'secret' order by id";
        try (UnitOfWork unit = workscopes.ownedBy(sql)) {
            unit.run(() -> IntStream.range(0, 4)
                    .forEach(i -> entityManager.createNativeQuery(sql).getResultList()));
        }

        assertThat(output.toString())
                .doesNotContain("secret")
                .contains("The query: select id from note where text like ? escape ? order by id");
    }

    @Test
    void manyPreviewsInOneCallAreReportedOnce(CapturedOutput output) {
        try (UnitOfWork unit = workscopes.ownedBy(output)) {
            IntStream.range(0, 21).forEach(i -> unit.validate());
            assertThat(output.toString()).doesNotContain("previews in one call");

            unit.run(() -> IntStream.range(0, 25).forEach(i -> unit.validate()));
        }

        assertThat(output.toString())
                .containsOnlyOnce("ran more than 20 previews in one call")
                .contains("save(work)");
    }

    private int search(int times) {
        for (int i = 0; i < times; i++) {
            entityManager
                    .createNativeQuery("select id from note where text = 'it''s secret' and id > 42")
                    .getResultList();
        }
        return times;
    }
}
