package io.github.workscope.libraries;

import org.junit.jupiter.api.Test;

/** This registry inserts its record as the event is published, which cannot wait for a save. */
class JdbcEventRegistryTest extends EventRegistryContract {

    @Override
    Application application() {
        return Application.TRANSACTION_AWARE;
    }

    @Test
    void eventsFromTwoCallsOnAScreenAreRefusedAndNoSaveDeliversThem() {
        assertNeedsASave(this::publish);
        assertNeedsASave(() -> service.run(this::publish));

        save();

        assertNothingPublished();
    }

    @Test
    void aRefusedEventCanBePublishedInsideASave() {
        assertNeedsASave(this::publish);

        save(this::publish);

        assertPublished(1);
    }
}
