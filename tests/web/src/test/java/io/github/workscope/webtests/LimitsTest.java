package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;

/** A user may have 3 screens, so newcomers may have 15 at one address and 30 in all, and anonymous visitors 60 and 120. */
final class LimitsTest extends WebTest {

    @Autowired
    ApplicationContext context;

    @Test
    void capEvictsTheCleanScreenThatWasIdleLongest() {
        Page dirty = visitor.retitle(visitor.edit(1), "Draft");
        Page older = visitor.edit(2);
        settle();
        Page newer = visitor.edit(2);
        settle();

        visitor.edit(2);

        assertThat(visitor.reload(older).expect(410).body()).contains("make room", "no unsaved changes");
        visitor.reload(newer).expect(200);
        assertThat(visitor.reload(dirty).body()).contains("Draft");
        assertNothingStored();
    }

    @Test
    void capRefusesWhenEveryScreenHasChangesAndSpansAUsersSessions() {
        visitor.logIn("ann");
        List<Page> forms = Stream.generate(() -> visitor.retitle(visitor.edit(1), "Draft"))
                .limit(3)
                .toList();

        assertThat(visitor.get("/notes/1/edit").expect(429).body()).contains("Save or cancel one");
        new Visitor(port).logIn("ann").get("/notes/1/edit").expect(429);
        new Visitor(port).logIn("bob").edit(1);

        forms.forEach(form -> assertThat(visitor.reload(form).body()).contains("Draft"));
        visitor.submit(forms.get(0), "/edit/cancel", "");
        settle();
        visitor.edit(1);
    }

    @Test
    void tabsOpenedAtOnceStayWithinTheCap() {
        visitor.get("/token");
        visitor.submit(visitor.edit(1), "/edit/cancel", "");
        settle();

        var opening = Stream.generate(() -> visitor.postLater("/notes/1/dirty", ""))
                .limit(20)
                .toList();

        assertThat(opening.stream().map(page -> page.join().status()))
                .containsOnly(302, 429)
                .filteredOn(status -> status == 302)
                .hasSize(3);
        assertThat(openScopes()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/notes/1/edit", "/notes/1/dirty"})
    void clientWithoutCookiesIsRefusedAndCostsOthersNothing(String path) {
        Page draft = visitor.retitle(visitor.edit(1), "Draft");
        int sessions = Container.sessions(context).getActiveSessions();

        List<Integer> statuses = Stream.generate(
                        () -> new Visitor(port).get(path).status())
                .limit(100)
                .toList();

        assertThat(statuses.subList(0, 15)).containsOnly(302);
        assertThat(statuses.subList(15, 100)).containsOnly(429);
        assertThat(openScopes()).isEqualTo(16);
        assertThat(Container.sessions(context).getActiveSessions()).isLessThanOrEqualTo(sessions + 15);
        assertThat(visitor.reload(draft).body()).contains("Draft");
        visitor.edit(2);
        new Visitor(port).logIn("ann").edit(2);
    }

    @Test
    void cleanScreenWhoseCookieNeverCameBackMakesRoomAfterAMinute() {
        IntStream.range(0, 15)
                .forEach(unused -> new Visitor(port).get("/notes/1/edit").expect(302));
        visitor.get("/notes/1/edit").expect(429);
        settle();

        probe.advanceTime(Duration.ofMinutes(1));

        visitor.edit(1);
        assertThat(openScopes()).isEqualTo(15);
    }

    @Test
    void failedBeginningsLeaveNoHttpSessions() {
        int sessions = Container.sessions(context).getActiveSessions();

        IntStream.range(0, 20)
                .forEach(unused -> new Visitor(port).get("/notes/7/edit").expect(404));

        assertThat(Container.sessions(context).getActiveSessions()).isLessThanOrEqualTo(sessions);
    }

    @Test
    void clientThatKeepsTakingNewCookiesCannotShutOutUsers() {
        Page clean = visitor.edit(1);
        IntStream.range(1, 60).forEach(unused -> new Visitor(port).edit(1));

        new Visitor(port).get("/notes/1/edit").expect(429);

        visitor.reload(clean).expect(200);
        new Visitor(port).logIn("ann").edit(1);
    }

    @Test
    void newcomersAtManyAddressesLeaveRoomForThoseWhoKeepCookies() {
        Page draft = visitor.retitle(visitor.edit(1), "Draft");
        for (int count = 0; count < 30; count++) {
            beginAt("192.0.2." + count / 15, new Visitor(port)).expect(302);
        }

        beginAt("192.0.2.2", new Visitor(port)).expect(503);

        visitor.edit(2);
        assertThat(visitor.reload(draft).body()).contains("Draft");
    }

    @Test
    void anonymousVisitorsAtManyAddressesLeaveRoomForUsers() {
        for (int count = 0; count < 120; count++) {
            Visitor another = new Visitor(port);
            another.follow(beginAt("192.0.2." + count, another));
        }

        beginAt("192.0.2.200", visitor).expect(503);

        visitor.logIn("ann").edit(1);
    }

    @Test
    void fullServerRefusesAndEvictsNoOne(@Autowired Workscopes workscopes) {
        Page clean = visitor.edit(1);
        List<UnitOfWork> others = Stream.generate(workscopes::open).limit(199).toList();

        assertThat(visitor.get("/notes/1/edit").expect(503).body()).contains("no room");

        visitor.reload(clean).expect(200);
        others.forEach(UnitOfWork::discard);
        visitor.edit(1);
    }

    /** Begins a screen as a proxy in front of the server would report it. */
    private static Page beginAt(String address, Visitor client) {
        return client.get("/notes/1/edit", "X-Forwarded-For", address);
    }
}
