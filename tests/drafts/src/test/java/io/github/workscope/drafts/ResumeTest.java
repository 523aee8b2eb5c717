package io.github.workscope.drafts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.SaveConflictException;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.drafts.Shop.EditInvoice;
import io.github.workscope.test.ScopeProbe;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.hibernate.LazyInitializationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest extends OnTwoNodes {

    @Test
    void editsFieldsAndKeysMoveToAnotherNodeAndAreSavedOnce() {
        Screen<EditInvoice> screen = first.edit();
        screen.viewModel().editEverything();
        String key = screen.call(
                () -> screen.keyOf(screen.viewModel().invoice().lines.get(1)));
        assertThat(stored()).isEqualTo("One[a, b]");

        Screen<EditInvoice> moved = second.resume(screen.id());

        assertThat(moved.viewModel().describe()).isEqualTo(EVERYTHING);
        assertThat(moved.entityOf(key, Shop.Line.class).text).isEqualTo("new");
        moved.save();
        screen.save();
        assertThat(stored()).endsWith("[b, new]");
        assertThat(screen.hasChanges()).isFalse();
        assertThat(screen.entityOf(key, Shop.Line.class).id).isNotNull();
    }

    @Test
    void whatAConverterEncryptsStaysEncryptedAndReadingWritesNothing() {
        Screen<EditInvoice> screen = first.edit();
        screen.viewModel().editEverything();
        screen.viewModel().describe();
        String version = column("version", screen.id());

        screen.viewModel().describe();
        second.resume(screen.id()).viewModel().describe();

        assertThat(column("content", screen.id())).contains("terces pot").doesNotContain("top secret");
        assertThat(column("version", screen.id())).isEqualTo(version);
    }

    @Test
    void editTakesTwoStatementsAndAReadOne() {
        Screen<EditInvoice> screen = first.edit();
        screen.viewModel().describe();
        Node.Statements statements = first.bean(Node.Statements.class);

        assertThat(statements.during(() -> screen.viewModel().retitle("Edited")))
                .containsExactly("select", "update");
        assertThat(statements.during(() -> screen.viewModel().title())).containsExactly("select");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oldValuesThatAFormPostsBackAreAConflict(boolean versioned) {
        Screen<EditInvoice> screen = first.edit();
        String shown = screen.call(() -> versioned
                ? screen.viewModel().title()
                : screen.viewModel().invoice().customer.name());
        observer.update(
                versioned ? "update invoice set title = 'Theirs', version = 1" : "update customer set name = 'Theirs'");

        Screen<EditInvoice> moved = second.resume(screen.id());
        moved.run(() -> {
            Shop.Invoice invoice = moved.viewModel().invoice();
            if (versioned) {
                invoice.title = shown;
                invoice.secret = "edited";
            } else {
                invoice.customer.rename(shown + "!");
            }
        });

        assertThatThrownBy(moved::save).isInstanceOf(SaveConflictException.class);
        assertThat(observer.queryForList("select title from invoice union select name from customer", String.class))
                .contains("Theirs");
    }

    @Test
    void ofTwoSimultaneousEditsOneWinsAndTheOtherIsTold() {
        Screen<EditInvoice> screen = first.edit();
        Screen<EditInvoice> other = second.resume(screen.id());
        double races = meter("workscope.drafts.races");

        assertThatThrownBy(() -> screen.run(() -> {
                    screen.viewModel().add("loses");
                    CompletableFuture.runAsync(() -> other.viewModel().add("wins"))
                            .join();
                }))
                .isInstanceOf(WorkscopeException.class)
                .hasMessageContaining("on another node");

        screen.complete();
        assertThat(stored()).isEqualTo("One[a, b, wins]");
        assertThat(meter("workscope.drafts.races")).isEqualTo(races + 1);
        assertThat(meter("workscope.drafts.resumed")).isPositive();
        assertThat(first.bean(MeterRegistry.class)
                        .get("workscope.drafts.stored")
                        .summary()
                        .totalAmount())
                .isPositive();
    }

    @Test
    void ofTwoSimultaneousSavesOneIsStored() {
        Screen<EditInvoice> screen = first.edit();
        screen.viewModel().add("once");
        Screen<EditInvoice> other = second.resume(screen.id());

        assertThatThrownBy(() -> screen.run(() -> {
                    CompletableFuture.runAsync(other::complete).join();
                    screen.complete();
                }))
                .hasMessageContaining("on another node");

        assertThat(stored()).isEqualTo("One[a, b, once]");
        assertThatExceptionOfType(ScopeEndedException.class)
                .isThrownBy(screen::save)
                .extracting(ScopeEndedException::getReason)
                .isEqualTo(ScopeEndedException.Reason.COMPLETED);
    }

    @Test
    void discardAndCloseEndTheDraftForEveryNodeAndEmptyItsRow() {
        for (Consumer<UnitOfWork> end : List.<Consumer<UnitOfWork>>of(UnitOfWork::discard, UnitOfWork::close)) {
            Screen<EditInvoice> screen = first.edit();
            screen.viewModel().retitle("Cancelled");

            end.accept(second.resume(screen.id()));

            assertThat(screen.isOpen()).isFalse();
            assertThatThrownBy(screen::save).isInstanceOf(ScopeEndedException.class);
            assertThat(column("content", screen.id())).isNull();
        }
        assertThat(stored()).isEqualTo("One[a, b]");
    }

    @Test
    void idleScreenLeavesMemoryAndItsOldEntitiesAreRefused() {
        try (ScopeProbe probe = ScopeProbe.watch(first.context())) {
            Screen<EditInvoice> screen = first.edit();
            screen.viewModel().retitle("Kept");
            Shop.Invoice old = screen.viewModel().invoice();

            probe.advanceTime(Duration.ofMinutes(6));

            assertThat(probe.openScopes()).isZero();
            assertThat(screen.viewModel().invoice()).isNotSameAs(old);
            assertThatThrownBy(() -> screen.keyOf(old)).hasMessageContaining("hold keyOf(entity)");
            assertThatThrownBy(() ->
                            screen.run(() -> first.bean(EntityManager.class).merge(old)))
                    .hasMessageContaining("left memory");
            assertThatThrownBy(old::texts).isInstanceOf(LazyInitializationException.class);
            screen.complete();
        }
        assertThat(stored()).isEqualTo("Kept[a, b]");
    }

    @Test
    void pendingEventFailsItsCallAndFiresOnceFromASave() {
        Screen<EditInvoice> screen = first.edit();
        List<String> sent = first.bean(Shop.Mail.class).sent;
        sent.clear();
        Runnable work = () -> {
            screen.viewModel().retitle("Sent");
            first.context().publishEvent("mail");
        };

        assertThatThrownBy(() -> screen.run(work)).hasMessageContaining("save(work)");
        assertThat(screen.viewModel().title()).isEqualTo("One");
        screen.save(work);

        assertThat(sent).containsExactly("mail");
        assertThat(stored()).isEqualTo("Sent[a, b]");
    }

    @Test
    void editPastTheSizeLimitIsRefusedAndTheDraftStays() {
        Screen<EditInvoice> screen = first.edit();
        screen.viewModel().retitle("Kept");

        assertThatThrownBy(() -> screen.viewModel().add("x".repeat(200_000)))
                .hasMessageContaining("workscope.drafts.max-size");

        screen.complete();
        assertThat(stored()).isEqualTo("Kept[a, b]");
    }

    @Test
    void callerIsToldWhenTheDraftCannotBeStored() {
        Screen<EditInvoice> screen = first.edit();
        screen.viewModel().retitle("Kept");

        assertThatThrownBy(() -> screen.run(() -> {
                    screen.viewModel().retitle("Lost");
                    observer.execute("alter table workscope_draft rename to away");
                }))
                .hasMessageContaining("may not be stored");

        observer.execute("alter table away rename to workscope_draft");
        assertThat(screen.viewModel().title()).isEqualTo("Kept");
    }

    @Test
    void draftOutlivesAShutdown() {
        String id;
        try (Node leaving = Node.ofShop(database, "--spring.jpa.hibernate.ddl-auto=none")) {
            Screen<EditInvoice> screen = leaving.edit();
            screen.viewModel().editEverything();
            id = screen.id();
        }

        assertThat(first.resume(id).viewModel().describe()).isEqualTo(EVERYTHING);
    }

    private double meter(String name) {
        return first.bean(MeterRegistry.class).get(name).functionCounter().count();
    }
}
