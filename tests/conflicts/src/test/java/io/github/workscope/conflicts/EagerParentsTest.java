package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Resolution;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** They move a child that I delete to a parent that the screen has not loaded, and whose children are fetched with it. */
class EagerParentsTest extends OnEveryEngine {

    @Test
    void newParentHoldsTheScreensOwnChild() {
        Bee bee = given(new Bee());
        Hive next = given(new Hive());
        Bee mine = load(bee);
        screen.run(() -> {
            // Two deletes make a batch, which fails only after their entities have left the session.
            entityManager.remove(load(given(new Bee())));
            entityManager.remove(mine);
        });
        they(theirs -> find(theirs, bee).moveTo(find(theirs, next)));
        saveConflicts();

        screen.resolve(mine, Resolution.TAKE_THEIRS);

        assertThat(mine.hive).isSameAs(load(next));
        assertThat(mine.hive.bees).containsExactly(mine);
        screen.save();
        assertThat(stored(bee, "hive_id")).containsExactly(next.id.toString());
    }

    @Entity(name = "Hive")
    static class Hive extends VersionedRow {
        @OneToMany(mappedBy = "hive", cascade = CascadeType.ALL, orphanRemoval = true, fetch = FetchType.EAGER)
        Set<Bee> bees = new HashSet<>();
    }

    @Entity(name = "Bee")
    static class Bee extends VersionedRow {
        @ManyToOne
        Hive hive;

        Bee moveTo(Hive next) {
            hive = next;
            next.bees.add(this);
            return this;
        }
    }
}
