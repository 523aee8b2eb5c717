package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

final class TabScreenTest extends WebTest {

    @Test
    void eachTabHasItsOwnDraftAndOnlyTheFinishedOneIsStored() {
        Page first = visitor.retitle(visitor.edit(1), "First");
        Page second = visitor.retitle(visitor.edit(2), "Second");
        assertThat(first.body()).contains("value=\"First\"", "tags: red");
        assertNothingStored();

        visitor.submit(first, "/edit/finish", "").expect(302);
        visitor.submit(second, "/edit/cancel", "").expect(302);

        assertThat(stored()).containsExactly("First 1", "Two 2");
        assertThat(openScopes()).isZero();
    }

    @Test
    void formsCarryTheScreenBesideTheCsrfFieldAndLinksDoNot() {
        Page form = visitor.edit(1);

        assertThat(form.hiddenFields())
                .containsOnlyKeys("_csrf", "_screen", "_screenRevision")
                .containsEntry("_screen", form.id());
        assertThat(form.body()).contains("href=\"/elsewhere\"");
        assertThat(form.header("Cache-Control")).isEqualTo("no-store");
        assertThat(visitor.get("/token").hiddenFields()).containsOnlyKeys("_csrf");
        visitor.post("/edit/finish", "_screen=" + form.id()).expect(403);
    }

    @Test
    void templatesCanReadTheIdAndRevision() {
        Page form = visitor.retitle(visitor.edit(1), "Changed");

        assertThat(form.body()).contains("href=\"/edit?_screen=" + form.id() + "\"", "data-revision=\"1\"");
    }

    @ParameterizedTest
    @CsvSource({
        "raw,names no view model",
        "two,A request has one screen",
        "both,cannot also be a @ModelAttribute",
        "misplaced,but is not a handler method"
    })
    void misdeclaredParameterSaysHowToFixIt(String path, String advice) {
        assertThat(visitor.get("/mistakes/" + path).expect(500).body()).contains(advice);
        assertThat(openScopes()).isZero();
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void handlerOfARefusalThatAsksForTheScreenIsPassedOverAndLogged(CapturedOutput output) {
        assertThat(visitor.get("/mistakes/refused").expect(404).body()).contains("does not belong to your session");

        assertThat(output.toString()).contains("This request has no screen to give to", "refusedButWantsTheScreen");
    }

    @Test
    void redirectsCarryTheIdOnlyWhileTheScreenIsOpen() {
        Page form = visitor.edit(1);

        assertThat(redirect(form, "/a?b=c#d")).endsWith("/a?b=c&_screen=" + form.id() + "#d");
        assertThat(redirect(form, "http://127.0.0.1:" + port + "/a")).endsWith("/a?_screen=" + form.id());
        assertThat(redirect(form, "/a?_screen=another")).endsWith("/a?_screen=another");
        assertThat(visitor.submit(form, "/edit/finish", "").header("Location")).endsWith("/notes");
    }

    @Test
    void idNeverGoesToAnotherSite() {
        Page form = visitor.edit(1);

        assertThat(redirect(form, "https://other.invalid/a")).doesNotContain(form.id());
        assertThat(redirect(form, "//other.invalid/a")).doesNotContain(form.id());
        assertThat(visitor.get("/edit/other-site?_screen=" + form.id())
                        .expect(200)
                        .body())
                .doesNotContain(form.id());
    }

    @Test
    void httpSessionHoldsOnlyAString() {
        visitor.get("/notes/1/edit");

        assertThat(visitor.get("/session/types").body()).isEqualTo("String");
    }

    @Test
    void formFromAnOutdatedPageIsRefusedAndReloadingShowsTheDraft() {
        Page old = visitor.edit(1);
        visitor.retitle(old, "Newer");

        assertThat(visitor.submit(old, "/edit", "title=Older").expect(409).body())
                .contains("out of date");
        visitor.submit(old, "/edit/finish", "").expect(409);
        assertNothingStored();

        visitor.submit(visitor.reload(old), "/edit/finish", "").expect(302);
        assertThat(stored()).contains("Newer 1");
    }

    @Test
    void scriptsSendTheIdAndRevisionInHeaders() {
        Page form = visitor.edit(1);

        Page first = visitor.fetch(form, "/fetch/tag", "tag=a").join().expect(200);
        visitor.fetch(form, "/fetch/tag", "tag=outdated").join().expect(409);
        visitor.post("/fetch/tag", "tag=bad", "Workscope-Screen", form.id(), "Workscope-Revision", "x")
                .expect(409);
        visitor.fetch(first, "/fetch/tag", "tag=b").join().expect(200);

        assertThat(visitor.post("/fetch/tag", "tag=unchecked", "Workscope-Screen", form.id())
                        .body())
                .isEqualTo("red,a,b,unchecked");
    }

    @Test
    void saveSentTwiceAtOnceStoresOnce() {
        Page form = visitor.edit(1);

        var first = visitor.fetch(form, "/fetch/tag-and-save", "");
        var second = visitor.fetch(form, "/fetch/tag-and-save", "");

        assertThat(List.of(first.join().status(), second.join().status())).containsExactlyInAnyOrder(200, 409);
        assertThat(storedTags()).containsExactly("once", "red");
    }

    @Test
    void failureAtCommitIsAnErrorAndKeepsTheDraft() {
        Page form = visitor.retitle(visitor.edit(1), "Two");

        visitor.submit(form, "/edit/finish", "").expect(422);
        assertNothingStored();

        Page again = visitor.reload(form);
        assertThat(again.body()).contains("value=\"Two\"");
        visitor.submit(visitor.retitle(again, "Three"), "/edit/finish", "").expect(302);
        assertThat(stored()).contains("Three 1");
    }

    @ParameterizedTest
    @CsvSource({"/notes/7/edit,404", "/notes/7/async,404", "/begin/broken-page,500", "/begin/refused,400"})
    void screenOfAFailedBeginningDoesNotLinger(String path, int status) {
        visitor.get(path).expect(status);

        assertThat(openScopes()).isZero();
    }

    @Test
    void forwardStaysInTheSameScreen() {
        assertThat(visitor.get("/notes/1/forward").expect(200).body()).contains("value=\"One\"");
        assertThat(openScopes()).isOne();
    }

    @Test
    void asyncRequestsBeginOnceAndMayEndTheirScreen() {
        Page form = visitor.retitle(visitor.follow(visitor.get("/notes/1/async")), "Later");
        assertThat(openScopes()).isOne();
        visitor.fetch(form, "/fetch/async-failure", "").join().expect(500);

        Page finished =
                visitor.fetch(visitor.reload(form), "/fetch/async-finish", "").join();

        assertThat(finished.expect(200).body()).isEqualTo("finished");
        assertThat(stored()).contains("Later 1");
        assertThat(openScopes()).isZero();
    }

    @Test
    void idFieldDoesNotClearAPropertyCalledScreen() {
        Page form = visitor.retitle(visitor.edit(1), "Cinema");
        String parts = form.hiddenFields().entrySet().stream()
                .map(field -> "--x\r\nContent-Disposition: form-data; name=\"" + field.getKey() + "\"\r\n\r\n"
                        + field.getValue() + "\r\n")
                .collect(Collectors.joining("", "", "--x--\r\n"));
        visitor.post("/edit", parts, "Content-Type", "multipart/form-data; boundary=x")
                .expect(500);

        visitor.submit(visitor.reload(form), "/edit/finish", "").expect(302);

        assertThat(DATABASE.observer().queryForObject("select title || screen from note where id = 1", String.class))
                .isEqualTo("Cinemawide");
    }

    private String redirect(Page form, String target) {
        String query = "?_screen=" + form.id() + "&to=" + URLEncoder.encode(target, StandardCharsets.UTF_8);
        return visitor.get("/edit/redirect" + query).expect(302).header("Location");
    }
}
