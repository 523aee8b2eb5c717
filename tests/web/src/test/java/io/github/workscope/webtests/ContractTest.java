package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** What clients can rely on, whether a screen lives in memory or is durable. */
@ExtendWith(OutputCaptureExtension.class)
class ContractTest extends WebTest {

    private static final AtomicInteger USERS = new AtomicInteger();

    @Test
    void onlyARepeatOfTheLastSubmissionCountsAsSaved() {
        Page form = visitor.edit(1);
        visitor.json(form, "/api/finish", title("First")).expect(200);

        assertThat(visitor.json(form, "/api/finish", title("First")).expect(410).body())
                .contains("\"saved\":true", "were saved");
        assertThat(visitor.json(form, "/api/finish", title("Other")).expect(410).body())
                .contains("\"saved\":false", "was not saved");
        assertThat(visitor.submit(form, "/edit/save", "title=Other").expect(410).body())
                .contains("was not saved");
        assertThat(visitor.reload(form).expect(410).body()).contains("were saved");
        assertThat(stored()).containsExactly("First 1", "Two 2");
    }

    @Test
    void doubleClickOnAFormCountsAsSaved() {
        Page form = visitor.retitle(visitor.edit(1), "Once");
        visitor.submit(form, "/edit/finish", "").expect(302);

        assertThat(visitor.submit(form, "/edit/finish", "").expect(410).body()).contains("its changes were saved");
    }

    @Test
    void outdatedRequestLearnsTheRevisionAndWhetherItWasApplied() {
        Page opened = open(visitor);
        Page lost = visitor.json(opened, "/api/title", title("Mine")).expect(200);

        Page repeated = visitor.json(opened, "/api/title", title("Mine")).expect(409);
        Page different = visitor.json(opened, "/api/title", title("Mina")).expect(409);

        assertThat(repeated.body()).contains("\"repeat\":true");
        assertThat(different.body()).contains("\"repeat\":false");
        assertThat(different.revision()).isEqualTo(lost.revision());
        visitor.json(different, "/api/finish", title("Last")).expect(200);
        assertThat(stored()).containsExactly("Last 1", "Two 2");
    }

    @Test
    void conflictNamesTheEntityByKeyAndShowsNoValue() {
        Page opened = open(visitor);
        DATABASE.observer().update("update note set title = 'Theirs', priority = 5, version = 1 where id = 1");

        Page conflict = visitor.json(opened, "/api/finish", title("Mine")).expect(409);

        assertThat(conflict.header("Content-Type")).startsWith("application/problem+json");
        assertThat(conflict.body())
                .contains(
                        "\"conflicts\":[{\"entity\":\"Note\",\"key\":\"" + opened.body() + "\",\"gone\":false",
                        "{\"collides\":true,\"name\":\"title\"}",
                        "{\"collides\":false,\"name\":\"priority\"}")
                .doesNotContain("Mine", "Theirs");
        Page unknown = visitor.json(conflict, "/api/keep/nothing", "").expect(404);
        Page resolved = visitor.json(unknown, "/api/keep/" + opened.body(), "").expect(200);
        visitor.json(resolved, "/api/finish", title("Mine")).expect(200);
        assertThat(stored()).containsExactly("Mine 5", "Two 2");
    }

    @Test
    void invalidDraftIsAnsweredWithoutValuesAndItsRepeatDoesNotPassForASuccess() {
        Page opened = open(visitor);
        String tooLong = title("secret".repeat(5));

        Page invalid = visitor.json(opened, "/api/finish", tooLong).expect(422);
        assertThat(visitor.json(opened, "/api/finish", tooLong).expect(409).body())
                .contains("\"repeat\":false");
        Page duplicate = visitor.json(invalid, "/api/finish", title("Two")).expect(422);

        assertThat(invalid.body())
                .contains("[{\"entity\":\"Note\",\"key\":\"" + opened.body()
                        + "\",\"attribute\":\"title\",\"constraint\":\"Size\"}]")
                .doesNotContain("secret");
        assertThat(duplicate.body()).contains("\"violations\":[]").doesNotContain("Two");
        assertNothingStored();
    }

    @Test
    void jsonClientGetsFromOpeningToSavingAsTheManualShows() {
        Page opened = open(visitor);
        visitor.json(opened, "/api/title", title("Mine")).expect(200);
        Page repeated = visitor.json(opened, "/api/title", title("Mine")).expect(409);
        DATABASE.observer().update("update note set title = 'Theirs', version = 1 where id = 1");
        Page conflict = visitor.json(repeated, "/api/finish", title("Mine")).expect(409);
        Page resolved = visitor.json(conflict, "/api/keep/" + opened.body(), "").expect(200);
        Page invalid = visitor.json(resolved, "/api/finish", title("A title that is far too long"))
                .expect(422);
        visitor.json(invalid, "/api/finish", title("Short")).expect(200);

        assertThat(Stream.of(opened, repeated, conflict, resolved, invalid).map(Page::revision))
                .containsExactly("0", "1", "2", "3", "4");
        assertThat(stored()).containsExactly("Short 1", "Two 2");
    }

    @Test
    void headersAreExposedToAnAllowedOriginAlone() {
        Page opened = visitor.post("/api/notes/1", "", "Origin", "https://app.example")
                .expect(200);

        assertThat(opened.header("Access-Control-Expose-Headers")).isEqualTo("Workscope-Screen, Workscope-Revision");
        assertThat(open(visitor).header("Access-Control-Expose-Headers")).isNull();
        visitor.post("/api/notes/1", "", "Origin", "https://evil.example").expect(403);
    }

    @Test
    void linksCarryTheScreenExactlyWhereTheirHandlerNeedsIt() {
        Page form = visitor.edit(1);

        assertThat(form.body())
                .contains(
                        "/edit/show?page=2&_screen=" + form.id() + "\"",
                        "\"/notes/2/edit\"",
                        "\"/other\"",
                        "\"/elsewhere\"");
    }

    @Test
    void formWithoutARevisionIsWarnedOfOnce(CapturedOutput output) {
        Page opened = open(visitor);

        IntStream.range(0, 2)
                .forEach(unused -> visitor.post("/api/keep/" + opened.body(), "_screen=" + opened.id())
                        .expect(200));

        assertThat(output.getOut()).containsOnlyOnce("without _screenRevision");
    }

    @Test
    void whatOnlyTheBeginningChangedMakesRoom() {
        Page edited = visitor.retitle(visitor.follow(visitor.get("/notes/1/dirty")), "Draft");

        for (int count = 0; count < 6; count++) {
            visitor.follow(visitor.get("/notes/2/dirty"));
            settle();
        }

        assertThat(visitor.reload(edited).body()).contains("Draft");
        assertThat(drafts(visitor)).hasSize(3);
    }

    @Test
    void userAtTheLimitIsShownTheDraftsAndCanGiveOneUp() {
        String name = "user" + USERS.incrementAndGet();
        visitor.logIn(name);
        List<Page> full = Stream.generate(() -> visitor.json(open(visitor), "/api/title", title("Draft")))
                .limit(3)
                .toList();
        Visitor later = new Visitor(port).logIn(name);

        assertThat(later.get("/notes/2/edit?from=%22%3E", "Accept", "text/html")
                        .expect(429)
                        .body())
                .contains(
                        "&lt;b&gt;1&lt;/b&gt;",
                        "name=\"from\" value=\"&quot;&gt;\"",
                        "name=\"_screenReplace\" value=\"" + full.get(1).id());
        assertThat(later.get("/notes/2/edit").expect(429).body())
                .contains("\"drafts\":[", full.get(0).id());
        later.get("/notes/2/edit?_screenReplace=unknown").expect(429);
        later.follow(later.get("/notes/2/edit?_screenReplace=" + full.get(1).id()));

        assertThat(drafts(later))
                .hasSize(3)
                .contains(full.get(0).id(), full.get(2).id());
        assertNothingStored();
    }

    @Test
    void draftsPassToWhoeverLogsInAndNobodyElseSeesThem() {
        Page anonymous = visitor.retitle(visitor.edit(1), "Draft");
        String withoutATab =
                new Visitor(port).post("/api/drafts", "").expect(200).body();

        assertThat(drafts(visitor)).containsExactly(anonymous.id());
        assertThat(drafts(visitor.logIn("user" + USERS.incrementAndGet()))).containsExactly(anonymous.id());
        for (Visitor other : List.of(new Visitor(port), new Visitor(port).logIn("user" + USERS.incrementAndGet()))) {
            assertThat(drafts(other)).isEmpty();
            other.reload(anonymous).expect(404);
            other.post("/api/drafts/" + anonymous.id() + "/discard", "").expect(404);
            other.post("/api/drafts/" + withoutATab + "/discard", "").expect(404);
        }
        visitor.post("/api/drafts/" + anonymous.id() + "/discard", "").expect(200);
        assertThat(visitor.reload(anonymous).expect(410).body()).contains("cancelled");
    }

    static Page open(Visitor client) {
        return client.post("/api/notes/1", "").expect(200);
    }

    static String title(String title) {
        return "{\"title\":\"" + title + "\"}";
    }

    static List<String> drafts(Visitor client) {
        return Pattern.compile("[\\w-]+")
                .matcher(client.get("/api/drafts").expect(200).body())
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
