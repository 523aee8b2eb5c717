package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.conflicts.Basics.Counter;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Under REPEATABLE READ, a transaction's first read fixes what its later plain reads see. */
class ConcurrentIncrementTest extends OnEveryEngine {

    private static final int THREADS = 4;
    private static final int INCREMENTS = 50;

    enum FirstRead {
        NOTHING,
        ANOTHER_TABLE,
        THE_SAME_ROW
    }

    @ParameterizedTest
    @EnumSource
    void everyIncrementOfAnUnversionedRowIsStored(FirstRead firstRead) throws Exception {
        Counter counter = given(new Counter());
        CyclicBarrier start = new CyclicBarrier(THREADS);
        Callable<Void> user = () -> {
            start.await();
            int saved = 0;
            while (saved < INCREMENTS && !Thread.currentThread().isInterrupted()) {
                saved += increment(counter, firstRead) ? 1 : 0;
            }
            return null;
        };

        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            for (Future<Void> result : threads.invokeAll(Collections.nCopies(THREADS, user))) {
                result.get();
            }
        } finally {
            threads.shutdownNow();
        }

        assertThat(stored(counter, "total")).containsExactly("200");
    }

    private boolean increment(Counter counter, FirstRead firstRead) {
        UnitOfWork own = workscopes.open();
        try {
            Counter mine = own.call(() -> find(entityManager, counter));
            own.save(() -> {
                read(firstRead, counter);
                mine.total++;
            });
            return true;
        } catch (SaveConflictException conflict) {
            return false;
        } finally {
            own.discard();
        }
    }

    private void read(FirstRead firstRead, Counter counter) {
        switch (firstRead) {
            case NOTHING -> {}
            case ANOTHER_TABLE ->
                entityManager
                        .createQuery("select count(*) from Note", Long.class)
                        .getSingleResult();
            case THE_SAME_ROW ->
                entityManager
                        .createQuery("from Counter where id = :id", Counter.class)
                        .setParameter("id", counter.id)
                        .getSingleResult();
        }
    }
}
