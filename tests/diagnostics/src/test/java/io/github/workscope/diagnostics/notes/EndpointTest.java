package io.github.workscope.diagnostics.notes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.test.ScopeProbe;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

class EndpointTest extends RunningNotes {

    @Autowired
    MockMvcTester mvc;

    @Test
    void screenIsShownWithItsCountsAndBeansButNoValues(ScopeProbe probe) {
        try (Screen<EditNote> screen = edit(workscopes, 1, "secret")) {
            screen.run(() -> notes.findById(2L));
            probe.advanceTime(Duration.ofMinutes(5));

            MvcTestResult result = get("");

            assertThat(result).bodyJson().isLenientlyEqualTo("""
                    {"total": 1, "page": 0, "size": 50, "scopes": [{
                      "scope": "viewmodel", "root": "editNote", "busy": false, "entities": 2, "changes": 1,
                      "beans": [{"name": "editNote", "scope": "viewmodel", "sharesSession": true, "dependencies": [
                        {"name": "notes", "scope": "singleton", "sharesSession": true},
                        {"name": "preview", "scope": "prototype", "sharesSession": true, "dependencies": [
                          {"name": "entityManagerFactory", "sharesSession": true}]},
                        {"name": "spelling", "scope": "singleton", "sharesSession": false}]}]}]}
                    """);
            for (String time : List.of("age", "idleTime")) {
                assertThat(result)
                        .bodyJson()
                        .extractingPath("$.scopes[0]." + time)
                        .asString()
                        .satisfies(
                                text -> assertThat(Duration.parse(text)).isGreaterThanOrEqualTo(Duration.ofMinutes(5)));
            }
            assertThat(result).bodyText().doesNotContain("secret");
            assertThat(stored(1)).isEqualTo("old");
        }
    }

    @Test
    void lookingDoesNotKeepAScreenAlive(ScopeProbe probe) {
        UnitOfWork unit = workscopes.open();
        probe.advanceTime(Duration.ofMinutes(20));

        assertThat(get("")).bodyJson().extractingPath("$.total").isEqualTo(1);
        probe.advanceTime(Duration.ofMinutes(10));

        assertThat(unit.isOpen()).isFalse();
    }

    @Test
    void busyScopesAreListedWithoutBeingTouched(ScopeProbe probe) {
        try (Screen<EditNote> screen = edit(workscopes, 1, "new")) {
            Gate inScreen = new Gate(screen::run);
            probe.advanceTime(Duration.ofMinutes(1));
            Gate inCall = new Gate(gate -> service.writeThen(2, "new", gate));

            MvcTestResult result = get("");
            inScreen.open();
            inCall.open();

            assertThat(result).bodyJson().isLenientlyEqualTo("""
                    {"scopes": [
                      {"scope": "viewmodel", "root": "editNote", "busy": true},
                      {"scope": "method-call", "root": "noteService.writeThen", "busy": true}]}
                    """);
            assertThat(result)
                    .bodyText()
                    .doesNotContainPattern("\"(entities|changes)\":\\d")
                    .doesNotContain("preview");
        }
    }

    @Test
    void pagesRunFromTheOldest(ScopeProbe probe) {
        try (UnitOfWork first = workscopes.open();
                UnitOfWork second = workscopes.open()) {
            probe.advanceTime(Duration.ofMinutes(1));
            try (Screen<EditNote> third = workscopes.open(EditNote.class)) {
                assertThat(get("?size=2"))
                        .bodyJson()
                        .extractingPath("$.scopes[*].root")
                        .asArray()
                        .containsExactly("unit of work", "unit of work");
                assertThat(get("?size=2&page=1"))
                        .bodyJson()
                        .isLenientlyEqualTo("{\"total\": 3, \"scopes\": [{\"root\": \"editNote\"}]}");
                assertThat(get("?size=500&page=2147483647"))
                        .bodyJson()
                        .extractingPath("$.scopes")
                        .asArray()
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"?page=-1", "?size=0", "?size=501", "?page=first"})
    void badPagingIsRefused(String query) {
        assertThat(get(query)).hasStatus(400);
    }

    @Test
    void endpointIsReadOnly() {
        assertThat(mvc.post().uri("/actuator/workscopes")).hasStatus(405);
        assertThat(mvc.delete().uri("/actuator/workscopes")).hasStatus(405);
    }

    @Test
    void sameTreeIsLoggedWhenAScreenOpens(CapturedOutput output) {
        workscopes.open(EditNote.class).close();

        assertThat(output.toString()).contains("""
                Screen 'editNote' opened with:
                  editNote (viewmodel, shares the session)
                    notes (singleton, shares the session)
                    preview (prototype, shares the session)
                      entityManagerFactory (singleton, shares the session)
                    spelling (singleton)""");
    }

    private MvcTestResult get(String query) {
        return mvc.get().uri("/actuator/workscopes" + query).exchange();
    }
}
