package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.testdb.Engine;
import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OptimisticLockException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * They move a child that I delete to a parent which the screen has not loaded, and whose children are fetched with it. The
 * application is one that batches its deletes, which then fail only after their entities have left the session.
 */
class EagerParentsTest extends WithAScreen {

    @ParameterizedTest
    @EnumSource(Engine.class)
    void newParentHoldsTheScreensOwnChild(Engine engine) {
        try (Application batching = Application.mapping(List.of(Hive.class, Bee.class), TestDatabase.create(engine))) {
            openScreen(batching);
            Hive hive = given(new Hive());
            Bee mine = load(given(new Bee()));
            screen.run(() -> entityManager.remove(mine));
            they(theirs -> find(theirs, mine).hive = find(theirs, hive));
            saveConflicts();

            screen.resolve(mine, Resolution.TAKE_THEIRS);

            assertThat(mine.hive.bees).containsExactly(mine);
            screen.save();
            assertThat(stored(mine, "hive_id")).containsExactly(hive.id.toString());
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void exceptionOfAStaleUpdateOrDeleteCarriesTheScreensOwnEntity(Engine engine) {
        try (Application batching = Application.mapping(List.of(Hive.class, Bee.class), TestDatabase.create(engine))) {
            openScreen(batching);
            for (Consumer<Bee> edit : List.<Consumer<Bee>>of(bee -> bee.name = "mine", entityManager::remove)) {
                Bee other = load(given(new Bee()));
                Bee mine = load(given(new Bee()));
                theyEdit(mine, theirs -> theirs.name = "theirs");
                List<Object> attached = new ArrayList<>();

                assertThatExceptionOfType(SaveConflictException.class)
                        .isThrownBy(() -> screen.save(() -> {
                            List.of(other, mine).forEach(edit);
                            try {
                                entityManager.flush();
                            } catch (OptimisticLockException stale) {
                                attached.add(stale.getEntity());
                                throw stale;
                            }
                        }));

                assertThat(attached).containsExactly(mine);
            }
        }
    }

    @Entity(name = "Hive")
    static class Hive extends VersionedRow {
        @OneToMany(mappedBy = "hive", cascade = CascadeType.ALL, fetch = FetchType.EAGER)
        Set<Bee> bees = new HashSet<>();
    }

    @Entity(name = "Bee")
    static class Bee extends VersionedRow implements Serializable {
        @ManyToOne
        Hive hive;
    }
}
