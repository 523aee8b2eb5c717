package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.conflicts.Children.Desk;
import io.github.workscope.conflicts.Children.Lamp;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** They have already deleted a part of what I delete. */
class BothDeleteTest extends OnEveryEngine {

    @Test
    void goneChildStaysDeletedWhenTheDeletionOfItsParentIsKept() {
        Desk desk = load(given(new Desk().with(new Lamp())));
        Lamp lamp = desk.lamp;
        screen.run(() -> {
            lamp.name = "mine";
            entityManager.remove(desk);
        });
        they(theirs -> {
            Lamp old = find(theirs, lamp);
            find(theirs, desk).with(null);
            theirs.remove(old);
        });

        assertThat(saveConflicts()).extracting(Conflict::entity).containsExactlyInAnyOrder(desk, lamp);
        screen.resolve(desk, Resolution.KEEP_MINE);
        screen.resolve(lamp, Resolution.KEEP_MINE);
        screen.save();

        assertThat(stored(desk, "id")).isEmpty();
    }

    @Test
    void orphanOfAGoneParentWithAnAssignedIdIsAConflict() {
        Crate stored = new Crate();
        Bottle bottle = new Bottle();
        bottle.crate = stored;
        stored.bottles.add(bottle);
        given(stored);
        Crate other = given(new Crate());
        Crate crate = screen.call(() -> entityManager.find(Crate.class, stored.id));
        screen.run(() -> {
            Bottle moved = crate.bottles.remove(0);
            moved.crate = entityManager.find(Crate.class, other.id);
            moved.crate.bottles.add(moved);
            entityManager.remove(crate);
            moved.crate.bottles.remove(moved);
        });
        they(theirs -> theirs.remove(theirs.find(Crate.class, stored.id)));

        assertThat(saveConflicts()).extracting(Conflict::entity).contains(crate);
        assertThat(screen.merge()).isEmpty();
        screen.save();

        assertThat(screen.hasChanges()).isFalse();
    }

    @Entity(name = "Crate")
    static class Crate {
        @Id
        String id = UUID.randomUUID().toString();

        @OneToMany(mappedBy = "crate", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Bottle> bottles = new ArrayList<>();
    }

    @Entity(name = "Bottle")
    static class Bottle extends Row {
        @ManyToOne(optional = false)
        Crate crate;
    }
}
