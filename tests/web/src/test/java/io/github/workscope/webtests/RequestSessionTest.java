package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(
        properties = {
            "workscope.web.request-session=true",
            "spring.jpa.open-in-view=true",
            "workscope.viewmodel.lock-timeout=50ms",
            "spring.datasource.hikari.maximum-pool-size=2",
            "notes.unusual-sessions=true"
        })
final class RequestSessionTest extends WebTest {

    @Test
    void templateLoadsLazilyAfterTheCommit() {
        var page = visitor.postLater("/plain/1/call", "");
        gate.awaitArrivals(1);
        assertThat(stored()).contains("One 5");

        DATABASE.observer().update("insert into note_tags values (1, 'late')");
        gate.release(1);

        assertThat(page.join().expect(200).body()).contains("late", "value=\"5\"");
    }

    @Test
    void fiftySlowRequestsShareAPoolOfTwo() {
        var pages = Stream.generate(() -> new Visitor(port).getLater("/plain/1/slow"))
                .limit(50)
                .toList();

        // All fifty have read from the database and are still running.
        gate.awaitArrivals(50);
        gate.release(50);

        pages.forEach(page -> assertThat(page.join().expect(200).body()).contains("tags: red"));
    }

    @Test
    void transactionsCommitAndNothingIsSavedAtTheEnd() {
        assertThat(visitor.post("/plain/1/unsaved", "title=Unsaved").expect(200).body())
                .contains("Unsaved");
        settle();
        assertNothingStored();

        visitor.post("/plain/1", "title=Saved").expect(200);
        assertThat(stored()).contains("Saved 1");
    }

    @Test
    void failureAtCommitIsAnError() {
        visitor.post("/plain/1", "title=Two").expect(500);

        assertNothingStored();
    }

    @Test
    void rejectedInputIsShownAgainAndDoesNotRideOnAnotherTransaction() {
        Page page = visitor.post("/plain/1/and-another", "title=Rejected&priority=many")
                .expect(200);

        assertThat(page.body()).contains("rejected", "value=\"Rejected\"", "value=\"many\"", "tags: red");
        assertThat(stored()).containsExactly("One 1", "Two 5");
    }

    @Test
    void inputThatTheHandlerRejectsIsNotStored() {
        visitor.post("/plain/1/by-hand", "title=Rejected").expect(200);

        assertNothingStored();
    }

    @Test
    void inputOfARequestThatThrewDoesNotRideOnItsExceptionHandlersTransaction() {
        visitor.post("/plain/1/forbidden", "title=Rejected").expect(403);

        assertThat(stored()).containsExactly("One 1", "Two 5");
    }

    @Test
    void transactionInsideWhichInputIsRejectedFails() {
        visitor.post("/plain/1/in-a-transaction", "title=Rejected").expect(500);

        assertNothingStored();
    }

    @Test
    void savingRejectedInputFails() {
        visitor.post("/plain/1/careless", "title=Rejected&priority=many").expect(500);

        assertNothingStored();
    }

    @Test
    void forwardsAndAsyncRequestsLeaveNothingOpen() {
        assertThat(visitor.get("/plain/1/forward").expect(200).body()).contains("tags: red");
        assertThat(visitor.get("/plain/1/async").expect(200).body()).isEqualTo("One");

        assertThat(stored()).contains("One 5");
        assertThat(openScopes()).isZero();
    }

    @Test
    void tabScreensWorkInsideItAndIdleOnesHoldNoConnection() {
        List<Page> forms =
                Stream.generate(() -> settled(visitor.edit(1))).limit(3).toList();

        settled(visitor.submit(forms.get(0), "/edit", "title=Tab"));
        visitor.submit(settled(visitor.reload(forms.get(0))), "/edit/finish", "")
                .expect(302);

        assertThat(stored()).contains("Tab 1");
    }

    @Test
    void busyScreenAnswers503AndKeepsItsDraft() {
        Page form = settled(visitor.edit(1));
        var saving = visitor.fetch(form, "/fetch/slow-save", "");
        gate.awaitArrivals(1);

        assertThat(visitor.reload(form).expect(503).body()).contains("still busy");
        assertThat(visitor.fetch(form, "/fetch/handled", "").join().expect(503).body())
                .startsWith("Our own page");

        gate.release(1);
        settled(saving.join()).expect(200);
        assertThat(visitor.reload(form).body()).contains("value=\"7\"");
    }

    @Test
    void draftSurvivesALoginThatReplacesTheSessionButNotALogoutThatKeepsIt() {
        Page form = settled(visitor.edit(1));

        settled(visitor.logIn("ann").reload(form)).expect(200);
        visitor.post("/logout", "").expect(204);

        assertThat(openScopes()).isZero();
        assertThat(visitor.logIn("ann").reload(form).expect(410).body()).contains("ended with your session");
    }

    /** This application waits only briefly for a screen, so the last request must have left it. */
    private Page settled(Page page) {
        settle();
        return page;
    }
}
