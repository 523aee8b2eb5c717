package io.github.workscope.libraries;

import io.github.workscope.Savepoint;
import org.junit.jupiter.api.Test;

/** This registry's records are entities, so they wait for the save as any other edit does. */
class JpaEventRegistryTest extends EventRegistryContract {

    @Test
    void eventsFromTwoCallsOnAScreenWaitForTheSave() {
        runOnScreen(this::publish);
        runOnScreen(() -> service.run(this::publish));
        assertNothingPublished();

        save();

        assertPublished(2);
    }

    @Test
    void aDiscardedScreenPublishesNothing() {
        runOnScreen(this::publish);

        step(screen::discard);

        assertNothingPublished();
    }

    @Test
    void aPendingEventOutlastsAFailedSaveAndIsPublishedOnce() {
        runOnScreen(this::publish);
        failIn(Transaction.SAVE, () -> {});
        assertNothingPublished();

        save();

        assertPublished(1);
    }

    @Test
    void aFailedServiceTakesBackOnlyItsOwnEvent() {
        runOnScreen(this::publish);
        failInAService(this::publish);

        save();

        assertPublished(1);
    }

    @Test
    void aRevertTakesBackAPendingEvent() {
        runOnScreen(this::publish);

        step(screen::revert);
        save();

        assertNothingPublished();
    }

    @Test
    void aSavepointTakesBackOnlyTheEventsThatFollowIt() {
        runOnScreen(this::publish);
        Savepoint savepoint = screen.savepoint();
        runOnScreen(this::publish);

        step(savepoint::rollback);
        save();

        assertPublished(1);
    }
}
