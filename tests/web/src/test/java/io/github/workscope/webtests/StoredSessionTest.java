package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.test.ScopeProbe;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** Spring Session JDBC, with open-in-view off. Its sessions are copies, announce no end and outlive the application. */
final class StoredSessionTest {

    @Test
    void screensFollowLoginLogoutAndRestart() {
        Visitor ann;
        Page lost;
        try (ConfigurableApplicationContext first = start();
                ScopeProbe probe = ScopeProbe.watch(first)) {
            WebTest.resetNotes();
            ann = new Visitor(port(first));
            Page form = ann.retitle(ann.edit(1), "Saved");
            assertThat(ann.logIn("ann").cookies()).containsOnlyKeys("SESSION");
            ann.submit(ann.reload(form), "/edit/finish", "").expect(302);

            Visitor bob = new Visitor(port(first)).logIn("bob");
            bob.retitle(bob.edit(2), "Discarded");
            bob.post("/logout", "").expect(204);
            WebTest.eventually(() -> probe.openScopes() == 0);

            lost = ann.retitle(ann.edit(2), "Lost");
            first.close();
        }

        try (ConfigurableApplicationContext second = start()) {
            ann.moveTo(port(second));
            assertThat(ann.submit(lost, "/edit/finish", "").expect(410).body()).contains("has ended", "restarted");
            new Visitor(port(second)).logIn("bob").reload(lost).expect(404);
            ann.edit(2);
        }
        assertThat(WebTest.stored()).containsExactly("Saved 1", "Two 2");
    }

    private static ConfigurableApplicationContext start() {
        return new SpringApplicationBuilder(NotesApplication.class)
                .properties(WebTest.DATABASE.properties())
                .run(
                        "--server.port=0",
                        "--spring.autoconfigure.exclude=",
                        "--spring.session.jdbc.initialize-schema=always",
                        "--spring.jpa.open-in-view=false");
    }

    private static int port(ConfigurableApplicationContext context) {
        return ((WebServerApplicationContext) context).getWebServer().getPort();
    }
}
