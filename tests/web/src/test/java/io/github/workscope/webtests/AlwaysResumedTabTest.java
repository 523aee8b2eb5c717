package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Drafts;
import io.github.workscope.Screen;
import io.github.workscope.web.TabScreen;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestComponent;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.context.TestPropertySource;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Durable tabs that leave memory after each use. */
@ActiveProfiles("durable")
@TestPropertySource(properties = "workscope.drafts.keep-in-memory=0")
@Import(AlwaysResumedTabTest.Controller.class)
final class AlwaysResumedTabTest extends WebTest {

    /** With three screens for each user, the anonymous clients at one address may have this many. */
    private static final int MOST_AT_AN_ADDRESS = 60;

    @TestComponent
    @RestController
    static class Controller {

        @PostMapping("/api/drafts/{id}/title")
        void retitle(@PathVariable String id, @RequestParam String title, Drafts drafts) {
            Screen<EditNote> screen = drafts.resume(id, EditNote.class);
            screen.run(() -> screen.viewModel().getNote().setTitle(title));
        }

        @PostMapping("/api/save-and-grow")
        void saveAndGrow(@TabScreen Screen<EditNote> screen) {
            screen.viewModel().getNote().setTitle("Saved");
            screen.save();
            screen.viewModel().getNote().setScreen("x".repeat(30_000));
        }
    }

    @Test
    void inputThatATaskRejectsIsDropped() {
        Page form = visitor.retitle(visitor.edit(1), "Earlier");

        Page rejected = visitor.submit(form, "/edit/later", "title=Rejected").expect(200);
        visitor.submit(rejected, "/edit/finish", "").expect(302);

        assertThat(stored()).containsExactly("Earlier 1", "Two 2");
    }

    @Test
    void draftsOfEndedSessionsDoNotLockAnonymousVisitorsOut() {
        for (int i = 0; i < MOST_AT_AN_ADDRESS; i++) {
            Visitor gone = new Visitor(port);
            gone.submit(gone.edit(1), "/edit", "title=Abandoned").expect(302);
            gone.get("/session/end").expect(200);
        }
        settle();
        probe.advanceTime(Duration.ofDays(7));

        visitor.get("/notes/1/edit").expect(302);
    }

    @Test
    void editThroughADraftsParameterOutdatesTheTabsPage() {
        Page form = visitor.edit(1);
        visitor.post("/api/drafts/" + form.id() + "/title", "title=Newer").expect(200);

        visitor.submit(form, "/edit", "title=One").expect(409);
    }

    @Test
    void requestThatHasSavedIsNotSaidToHaveBeenDropped() {
        Page answer = visitor.json(visitor.edit(1), "/api/save-and-grow", "{}");

        assertThat(stored()).containsExactly("Saved 1", "Two 2");
        assertThat(answer.body()).contains("were saved").doesNotContain("was not applied");
    }

    @Test
    void draftThatARequestIsEditingIsNotEvicted() {
        Page oldest = visitor.edit(1);
        visitor.edit(2);
        visitor.edit(2);
        CompletableFuture<Page> editing =
                CompletableFuture.supplyAsync(() -> visitor.json(oldest, "/api/hasty?size=1", "{\"title\":\"Typed\"}"));
        gate.awaitArrivals(1);

        visitor.edit(2);
        gate.release(1);

        editing.join().expect(200);
    }

    @Test
    void draftFromBeforeALoginOutlivesTheLogout() {
        Page form = visitor.retitle(visitor.edit(1), "Typed");
        visitor.logIn("eve").post("/logout", "");

        new Visitor(port).logIn("eve").reload(form).expect(200);
    }
}
