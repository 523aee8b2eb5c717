package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

final class RefusalTest extends WebTest {

    @Test
    void foreignMalformedAndHugeIdsAllGetTheSameAnswer() {
        Page theirs = visitor.logIn("ann").retitle(visitor.edit(1), "Secret");
        Page ended = visitor.edit(2);
        visitor.submit(ended, "/edit/cancel", "");
        Visitor other = new Visitor(port).logIn("bob");
        String own = other.edit(2).id();
        String missing = other.post("/fetch/tag", "tag=x").expect(404).body();

        String altered = (own.charAt(0) == 'A' ? "B" : "A") + own.substring(1);
        for (String id :
                List.of(theirs.id(), ended.id(), altered, "", "%00%3Cb%3E", "%C3%A9".repeat(44), "A".repeat(100_000))) {
            Page answer = other.post("/fetch/tag", "tag=x&_screen=" + id).expect(404);
            assertThat(answer.body()).isEqualTo(missing);
            assertThat(answer.id()).isNull();
        }
        new Visitor(port).reload(theirs).expect(404);
        other.get("/edit", "Workscope-Screen", "A".repeat(100_000)).expect(400);
        assertThat(visitor.reload(theirs).body()).contains("Secret", "tags: red<");
    }

    @Test
    void screenOfAnotherViewModelIsUnknown() {
        visitor.get("/other?_screen=" + visitor.edit(1).id()).expect(404);
    }

    @Test
    void endedScreenSaysWhetherItWasSaved() {
        Page saved = visitor.retitle(visitor.edit(1), "Saved");
        Page cancelled = visitor.retitle(visitor.edit(2), "Cancelled");
        visitor.submit(saved, "/edit/finish", "");
        visitor.submit(cancelled, "/edit/cancel", "");

        assertThat(problem(visitor.reload(saved), 410).get("saved").asBoolean()).isTrue();
        assertThat(problem(visitor.reload(cancelled), 410).get("saved").asBoolean())
                .isFalse();
        assertThat(visitor.submit(saved, "/edit/finish", "").expect(410).body()).contains("its changes were saved");
        assertThat(visitor.submit(cancelled, "/edit/finish", "").expect(410).body())
                .contains("were not saved");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "text/html,application/xml;q=0.9,*/*;q=0.8|text/html",
                "application/json|application/problem+json",
                "application/json,text/html;q=0.5|application/problem+json",
                "*/*|application/problem+json",
                "nonsense|application/problem+json"
            })
    void acceptChoosesBetweenAPageAndProblemDetails(String accept, String type) {
        assertThat(visitor.get("/edit", "Accept", accept).expect(404).header("Content-Type"))
                .startsWith(type);
    }

    @Test
    void exceptionHandlersComeFirst() {
        Page form = visitor.edit(1);
        assertThat(visitor.fetch(form, "/fetch/handled", "").join().body()).isEqualTo("still editing One");

        assertThat(visitor.post("/fetch/handled", "").expect(404).body()).startsWith("Our own page");
        assertThat(visitor.fetch(form, "/fetch/handled", "").join().expect(409).body())
                .startsWith("Our own page");
        visitor.submit(visitor.reload(form), "/edit/cancel", "");
        assertThat(visitor.fetch(form, "/fetch/handled", "").join().expect(410).body())
                .startsWith("Our own page");
        assertThat(visitor.fetch(form, "/fetch/cause", "").join().body()).isEqualTo("DISCARDED");
    }

    private static JsonNode problem(Page page, int status) {
        JsonNode problem = JsonMapper.shared().readTree(page.expect(status).body());
        assertThat(problem.get("status").asInt()).isEqualTo(status);
        return problem;
    }
}
