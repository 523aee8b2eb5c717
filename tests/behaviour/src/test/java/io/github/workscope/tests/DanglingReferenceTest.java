package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.workscope.Change;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Shelf;
import jakarta.persistence.EntityNotFoundException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lazyLoadThatFindsNoRowLeavesTheScreenWorking(boolean writes) {
        observer.execute("""
                delete from shelf;
                insert into shelf (id, name, below_id) values (1, 'low', null), (2, 'high', 1), (3, 'other', null);
                """);
        try (UnitOfWork unit = workscopes.open()) {
            Shelf high = unit.call(() -> entityManager.find(Shelf.class, 2L));
            Shelf other = unit.call(() -> entityManager.find(Shelf.class, 3L));
            observer.execute("update shelf set below_id = null; delete from shelf where id = 1");
            Runnable use = writes
                    ? () -> high.getBelow().setName("mine")
                    : () -> high.getBelow().getName();

            for (String name : new String[] {"first", "second"}) {
                assertThatExceptionOfType(EntityNotFoundException.class).isThrownBy(() -> unit.run(use));
                unit.savepoint().rollback();
                unit.run(() -> other.setName(name));
                assertThat(unit.changes()).extracting(Change::entity).containsExactly(other);
                unit.save();
                assertThat(column("select name from shelf where id = 3")).containsExactly(name);
            }
            assertThatExceptionOfType(EntityNotFoundException.class).isThrownBy(() -> unit.run(use));
            unit.refresh();
            assertThat(unit.call(high::getBelow)).isNull();
        }
    }
}
