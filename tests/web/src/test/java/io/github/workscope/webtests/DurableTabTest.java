package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.ActiveProfiles;

@ActiveProfiles("durable")
final class DurableTabTest extends ContractTest {

    @Test
    void draftAndRevisionComeBackAfterLeavingMemoryAndOutliveALogout() {
        Page older = visitor.logIn("ann").edit(1);
        Page form = visitor.retitle(older, "Draft");
        visitor.post("/logout", "");
        settle();
        probe.advanceTime(Duration.ofHours(1));
        assertThat(openScopes()).isZero();

        visitor.reload(form).expect(404);
        Visitor later = new Visitor(port).logIn("ann");

        later.json(older, "/api/title", title("Outdated")).expect(409);
        assertThat(later.reload(form).revision()).isEqualTo(form.revision());
        later.submit(later.reload(form), "/edit/finish", "").expect(302);
        assertThat(stored()).containsExactly("Draft 1", "Two 2");
    }

    @Test
    void clientThatSendsItsCredentialsEachTimeNeedsNoCookie() {
        Page opened =
                visitor.post("/api/notes/1", "", "Authorization", "Bearer ann").expect(200);
        Page finished = new Visitor(port)
                .post(
                        "/api/finish",
                        title("Token"),
                        "Content-Type",
                        "application/json",
                        "Authorization",
                        "Bearer ann",
                        "Workscope-Screen",
                        opened.id());

        finished.expect(200);
        assertThat(visitor.cookies()).isEmpty();
        assertThat(stored()).containsExactly("Token 1", "Two 2");
    }

    @Test
    void responseWaitsUntilTheDraftIsStored() throws Exception {
        Page opened = open(visitor);
        CompletableFuture<Page> answer =
                CompletableFuture.supplyAsync(() -> visitor.json(opened, "/api/hasty?size=20000", title("Hasty")));
        gate.awaitArrivals(1);

        assertThatThrownBy(() -> answer.get(200, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        gate.release(1);

        assertThat(answer.join().expect(200).body()).hasSize(20_000);
        assertThat(content()).contains("Hasty");
    }

    @Test
    void responseThatIsTooLongToHoldStoresTheDraftFirst() {
        Page answer = visitor.json(open(visitor), "/api/hasty?size=2000000", title("Long"));

        assertThat(content()).contains("Long");
        gate.awaitArrivals(1);
        gate.release(1);
        assertThat(answer.expect(200).body()).hasSize(2_000_000);
    }

    @Test
    void failureToStoreReplacesTheHandlersAnswer() {
        Page form = visitor.retitle(visitor.edit(1), "Kept");
        gate.release(1);

        Page tooLarge = visitor.json(form, "/api/hasty?size=20000", title("x".repeat(30_000)))
                .expect(413);
        gate.awaitArrivals(1);
        Page redirect =
                visitor.submit(form, "/edit", "screen=" + "x".repeat(30_000)).expect(413);

        assertThat(tooLarge.body()).contains("was not applied").doesNotContain("xxx");
        assertThat(tooLarge.revision()).isNull();
        assertThat(redirect.header("Location")).isNull();
        visitor.submit(form, "/edit/finish", "").expect(302);
        assertThat(stored()).containsExactly("Kept 1", "Two 2");
    }

    @Test
    void readingWritesNothingAndRejectedInputIsNeverStored() {
        Page form = visitor.edit(1);
        String before = content();

        visitor.reload(form).expect(200);
        assertThat(content()).isEqualTo(before);
        assertThat(visitor.submit(form, "/edit", "title=Rejected&priority=-1").body())
                .contains("rejected");

        assertThat(content()).doesNotContain("Rejected");
    }

    @Test
    void forwardIsAnsweredWhole() {
        assertThat(visitor.get("/notes/1/forward").expect(200).body()).contains("value=\"One\"", "</html>");
        assertThat(content()).contains("One", "red");
    }

    @Test
    void damagedDraftIsExplainedAndCanBeDiscarded() {
        Page form = visitor.edit(1);
        DATABASE.observer().update("update workscope_draft set content = '{', version = 99");

        assertThat(visitor.reload(form).expect(500).body()).contains("cannot be opened", "until you discard it");
        visitor.post("/api/drafts/" + form.id() + "/discard", "").expect(200);
    }

    private static String content() {
        return DATABASE.observer().queryForObject("select version || content from workscope_draft", String.class);
    }
}
