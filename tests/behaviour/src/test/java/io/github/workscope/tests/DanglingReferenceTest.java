package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Shelf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A screen keeps its proxies for long enough that others can delete their rows. */
@Tag("entity-state")
class DanglingReferenceTest extends SharedApplication {

    @ParameterizedTest
    @CsvSource({"false, delete from shelf", "true, delete from shelf", "false, update shelf set name = 'hidden'"})
    void unloadedEntityThatOthersHaveDeletedDoesNotStopASave(boolean queries, String deletion) {
        observer.execute("""
                delete from shelf;
                insert into shelf (id, name, below_id) values (1, 'low', null), (2, 'high', 1), (3, 'other', null);
                """);
        try (UnitOfWork unit = workscopes.open()) {
            unit.run(() -> entityManager.find(Shelf.class, 2L));
            Shelf other = unit.call(() -> entityManager.find(Shelf.class, 3L));
            observer.update(deletion + " where id < 3");

            for (String name : new String[] {"first", "second"}) {
                unit.run(() -> other.setName(name));
                unit.save(() -> {
                    if (queries) {
                        assertThat(entityManager
                                        .createQuery("select name from Shelf", String.class)
                                        .getResultList())
                                .containsExactly(name);
                    }
                });
                assertThat(column("select name from shelf where id = 3")).containsExactly(name);
            }
        }
    }
}
