package io.github.workscope.drafts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import io.github.workscope.Draft;
import io.github.workscope.Drafts;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import io.github.workscope.drafts.Shop.EditInvoice;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnersTest extends OnTwoNodes {

    @Test
    void listShowsBothKindsNewestFirstWithoutWaiting() {
        Screen<EditInvoice> durable = first.edit();
        durable.label("title", "<One>");
        durable.viewModel().retitle("Edited");
        observer.update("update workscope_draft set edited_at = edited_at - 1000");

        try (Screen<Shop.Scratch> inMemory = first.drafts().open(Shop.Scratch.class)) {
            List<Draft> listed = durable.call(
                    () -> CompletableFuture.supplyAsync(first.drafts()::list).join());

            assertThat(listed)
                    .extracting(Draft::id, Draft::viewModel, Draft::labels, Draft::changes, Draft::durable)
                    .containsExactly(
                            tuple(inMemory.id(), "scratch", Map.of(), 0, false),
                            tuple(durable.id(), "editInvoice", Map.of("title", "<One>"), 1, true));
            assertThat(second.drafts().list()).extracting(Draft::id).containsExactly(durable.id());
            assertThat(first.drafts().resume(inMemory.id(), Shop.Scratch.class)).isSameAs(inMemory);
            first.drafts().discard(inMemory.id());
            assertThat(inMemory.isOpen()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"bob, main", "Ann, main", "ann, other"})
    void anotherOwnerOrTenantGetsWhatAnUnknownIdGets(String owner, String tenant) {
        Screen<EditInvoice> screen = first.edit();
        try (Screen<Shop.Scratch> inMemory = first.drafts().open(Shop.Scratch.class)) {
            Node.TENANT.set(tenant);
            Drafts theirs = first.draftsOf(owner);
            String unknown = catchThrowable(() -> theirs.resume("A".repeat(22), EditInvoice.class))
                    .getMessage();

            assertThat(theirs.list()).isEmpty();
            assertThatThrownBy(() -> theirs.resume(screen.id(), EditInvoice.class))
                    .hasMessage(unknown);
            assertThatThrownBy(() -> theirs.resume(inMemory.id(), Shop.Scratch.class))
                    .hasMessage(unknown);
            assertThatThrownBy(() -> theirs.discard(screen.id())).hasMessage(unknown);
            assertThatThrownBy(() -> theirs.discard(inMemory.id())).hasMessage(unknown);
            Node.TENANT.set("main");
            assertThat(first.drafts().list()).hasSize(2);
        }
    }

    @Test
    void screenWithoutAnOwnerIsNotStored() {
        try (Screen<EditInvoice> screen = first.bean(Workscopes.class).open(EditInvoice.class)) {
            screen.viewModel().load(1);

            assertThat(count()).isZero();
        }
    }

    @Test
    void expiredDraftsAreNeverWrittenAndAreDeletedInBatchesFromSeveralNodes() {
        Screen<EditInvoice> expired = first.edit();
        expired.viewModel().retitle("Expired");
        observer.update("update workscope_draft set used_at = 0, edited_at = 0");
        observer.batchUpdate(
                "insert into workscope_draft (id, owner, newcomer, view_model, version, edited, changes, labels, edited_at, used_at, format, checksum)"
                        + " values (?, 'x', false, 'x', 1, false, 0, '{}', 0, 0, 1, 0)",
                IntStream.range(0, 700)
                        .mapToObj(id -> new Object[] {"old" + id})
                        .toList());

        assertThat(first.drafts().list()).isEmpty();
        assertThatThrownBy(expired::save)
                .isInstanceOf(ScopeEndedException.class)
                .hasMessageContaining("workscope.drafts.retention");

        // A node deletes one batch when a tenant opens its first draft.
        Node.TENANT.set("first");
        first.edit();
        assertThat(count()).isEqualTo(202);
        Node.TENANT.set("second");
        CompletableFuture.allOf(CompletableFuture.runAsync(first::edit), CompletableFuture.runAsync(second::edit))
                .join();
        assertThat(count()).isEqualTo(3);
        assertThat(stored()).isEqualTo("One[a, b]");
    }

    private int count() {
        return observer.queryForObject("select count(*) from workscope_draft", Integer.class);
    }
}
