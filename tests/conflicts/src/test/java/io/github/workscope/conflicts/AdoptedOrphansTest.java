package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.workscope.WorkscopeException;
import io.github.workscope.conflicts.Children.Carton;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A query in the save's work comes between the two halves of a move, and no cascade takes the orphan's deletion back. */
class AdoptedOrphansTest extends OnEveryEngine {

    private Carton target;
    private Carton orphan;
    private Carton inner;

    @BeforeEach
    void orphanACarton() {
        Carton middle = given(new Carton().moveTo(given(new Carton())));
        inner = load(given(new Carton().moveTo(middle)));
        target = load(given(new Carton()));
        orphan = inner.around;
        screen.run(() -> orphan.moveTo(null));
    }

    @Test
    void orphanIsKeptWithItsChildren() {
        screen.save(() -> {
            queryAnotherTable();
            queryAnotherTable();
            orphan.moveTo(target);
        });

        assertThat(stored(orphan, "around_id")).containsExactly(target.id.toString());
        assertThat(stored(inner, "around_id")).containsExactly(orphan.id.toString());
        assertThat(screen.hasChanges()).isFalse();
    }

    @Test
    void childOfTheOrphanIsKeptAlone() {
        screen.save(() -> {
            queryAnotherTable();
            inner.moveTo(target);
        });

        assertThat(stored(orphan, "id")).isEmpty();
        assertThat(stored(inner, "around_id")).containsExactly(target.id.toString());
    }

    @Test
    void childThatWasRemovedBeforeTheQueryStaysDeleted() {
        screen.run(() -> entityManager.remove(inner));

        screen.save(() -> {
            queryAnotherTable();
            orphan.moveTo(target);
        });

        assertThat(stored(orphan, "around_id")).containsExactly(target.id.toString());
        assertThat(stored(inner, "id")).isEmpty();
    }

    @Test
    void childThatIsRemovedAfterTheQueryIsNotBroughtBack() {
        screen.save(() -> {
            queryAnotherTable();
            orphan.moveTo(target);
            entityManager.remove(inner);
        });

        assertThat(stored(orphan, "around_id")).containsExactly(target.id.toString());
        assertThat(stored(inner, "id")).isEmpty();
    }

    @Test
    void orphanGoesWithANewParentThatIsDeleted() {
        screen.save(() -> {
            queryAnotherTable();
            orphan.moveTo(target);
            entityManager.remove(target);
        });

        assertThat(stored(orphan, "id")).isEmpty();
        assertThat(stored(inner, "id")).isEmpty();
    }

    @Test
    void moveIsRefusedOnceTheRowHasBeenDeleted() {
        assertThatExceptionOfType(WorkscopeException.class)
                .isThrownBy(() -> screen.save(() -> {
                    entityManager.flush();
                    orphan.moveTo(target);
                }))
                .withMessageContaining("that this save has already deleted as an orphan");

        screen.save(() -> orphan.moveTo(target));

        assertThat(stored(orphan, "around_id")).containsExactly(target.id.toString());
        assertThat(stored(inner, "around_id")).containsExactly(orphan.id.toString());
    }

    private void queryAnotherTable() {
        entityManager.createQuery("select count(*) from Note").getSingleResult();
    }
}
