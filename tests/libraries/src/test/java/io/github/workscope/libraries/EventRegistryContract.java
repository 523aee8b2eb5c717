package io.github.workscope.libraries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import io.github.workscope.SaveConflictException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** What holds for both forms of Spring Modulith's event publication registry. */
abstract class EventRegistryContract extends WithAScreen {

    @ParameterizedTest
    @EnumSource
    void anEventIsRecordedAndDeliveredOnceItsTransactionCommits(Transaction transaction) {
        in(transaction, () -> {
            publish();
            assertNothingPublished();
        });

        assertPublished(1);
    }

    @ParameterizedTest
    @EnumSource
    void aFailedTransactionPublishesNothingAndItsRepetitionPublishesOnce(Transaction transaction) {
        failIn(transaction, this::publish);
        assertNothingPublished();

        in(transaction, this::publish);
        assertPublished(1);
    }

    @ParameterizedTest
    @EnumSource
    void anEventWhoseListenerFailsStaysRecordedAsIncomplete(Transaction transaction) {
        in(transaction, () -> publish(new Subscriber.Undeliverable(id)));

        assertThat(completionOfRecords()).containsExactly(false);
    }

    @Test
    void aLaterSaveDoesNotPublishAnEventAgain() {
        save(this::publish);

        save(() -> book().title = "mine");

        assertPublished(1);
    }

    @Test
    void aLaterSaveDoesNotPublishTheEventOfASaveThatConflicted() {
        runOnScreen(() -> book().title = "mine");
        theyRename("theirs");
        assertThatExceptionOfType(SaveConflictException.class).isThrownBy(() -> save(this::publish));

        step(screen::revert);
        save(() -> book().title = "again");

        assertNothingPublished();
    }

    @Test
    void aModuleListenerGetsASavedEventOnItsOwnThread() {
        Object event = new Subscriber.Announced(id);

        // The listener may hold a connection when the save returns.
        screen.save(() -> publish(event));

        await().untilAsserted(() -> {
            assertThat(completionOfRecords()).containsExactly(true);
            assertThat(connectionsInUse()).isZero();
        });
        assertThat(bean(Subscriber.class).deliveriesOf(event)).isOne();
    }

    void publish() {
        publish(new Subscriber.Renamed(id));
    }

    private void publish(Object event) {
        bean(Publisher.class).events().publishEvent(event);
    }

    void assertNothingPublished() {
        assertPublished(0);
    }

    /** Asserts how often the event was delivered, and that it has a completed record for each time. */
    void assertPublished(int times) {
        assertThat(bean(Subscriber.class).deliveriesOf(new Subscriber.Renamed(id)))
                .as("deliveries")
                .isEqualTo(times);
        assertThat(completionOfRecords()).as("records").hasSize(times).doesNotContain(false);
    }

    private List<Boolean> completionOfRecords() {
        return observer()
                .queryForList(
                        "select completion_date is not null from event_publication where serialized_event like ?",
                        Boolean.class,
                        "%" + id + "%");
    }

    @Component
    record Publisher(ApplicationEventPublisher events) {}
}
