package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;

final class EndingTest extends WebTest {

    @Test
    void idleScreenExpiresWithoutWriting() {
        Page form = visitor.retitle(visitor.edit(1), "Draft");
        settle();
        probe.advanceTime(Duration.ofMinutes(20));
        visitor.reload(form).expect(200);
        settle();
        probe.advanceTime(Duration.ofMinutes(20));
        assertThat(openScopes()).isOne();

        probe.advanceTime(Duration.ofMinutes(10));

        assertThat(visitor.submit(form, "/edit/finish", "").expect(410).body())
                .contains("unused for too long", "were not saved");
        assertNothingStored();
    }

    @Test
    void runningSaveIsNeitherExpiredNorEvicted() {
        Page form = visitor.edit(1);
        var saving = visitor.fetch(form, "/fetch/slow-save", "");
        gate.awaitArrivals(1);

        probe.advanceTime(Duration.ofHours(1));
        visitor.post("/notes/2/dirty", "").expect(302);
        visitor.post("/notes/2/dirty", "").expect(302);
        visitor.post("/notes/2/dirty", "").expect(429);
        gate.release(1);

        saving.join().expect(200);
        assertThat(stored()).containsExactly("One 7", "Two 2");
        visitor.reload(form).expect(200);
    }

    @Test
    void logoutDiscardsThatSessionsScreens() {
        Page form = visitor.logIn("ann").retitle(visitor.edit(1), "Draft");
        Visitor elsewhere = new Visitor(port).logIn("ann");
        Page kept = elsewhere.edit(2);

        visitor.post("/logout", "").expect(204);

        assertThat(openScopes()).isOne();
        visitor.logIn("ann").reload(form).expect(404);
        elsewhere.reload(kept).expect(200);
        assertNothingStored();
    }

    @Test
    void logoutLetsARunningSaveFinish() {
        var saving = visitor.logIn("ann").fetch(visitor.edit(1), "/fetch/slow-save", "");
        gate.awaitArrivals(1);

        visitor.post("/logout", "").expect(204);
        gate.release(1);

        saving.join().expect(200);
        assertThat(stored()).contains("One 7");
        assertThat(openScopes()).isZero();
    }

    @Test
    void invalidatedSessionTakesItsScreens() {
        visitor.retitle(visitor.edit(1), "Draft");

        visitor.get("/session/end").expect(200);

        assertThat(openScopes()).isZero();
        assertNothingStored();
    }

    @Test
    void sessionThatTheContainerExpiresTakesItsScreens(@Autowired ApplicationContext context) {
        visitor.retitle(visitor.edit(1), "Draft");

        for (var session : Container.sessions(context).findSessions()) {
            session.expire();
        }

        assertThat(openScopes()).isZero();
        assertNothingStored();
    }

    @Test
    void draftSurvivesLoginAndThenBelongsToThatUser() {
        Page form = visitor.retitle(visitor.edit(1), "Draft");
        Map<String, String> before = visitor.cookies();

        visitor.logIn("ann");

        assertThat(visitor.cookies()).isNotEqualTo(before);
        assertThat(visitor.reload(form).expect(200).body()).contains("Draft");
        visitor.logIn("bob").reload(form).expect(404);
        visitor.logIn("ann").submit(visitor.reload(form), "/edit/finish", "").expect(302);
        assertThat(stored()).contains("Draft 1");
    }
}
