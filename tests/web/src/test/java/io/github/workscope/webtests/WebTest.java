package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.workscope.test.ScopeProbe;
import io.github.workscope.test.WorkscopeExtension;
import io.github.workscope.testdb.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** The notes application on a real port and PostgreSQL. Unless a test class says otherwise, open-in-view is on. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"workscope.viewmodel.lock-timeout=60s", "workscope.viewmodel.max-open=200"})
@ExtendWith(WorkscopeExtension.class)
abstract class WebTest {

    static final TestDatabase DATABASE = TestDatabase.create();
    static final Duration IDLE_TIMEOUT = Duration.ofMinutes(30);

    @LocalServerPort
    int port;

    @Autowired
    Gate gate;

    @Autowired
    ThreadCheck threads;

    Visitor visitor;
    ScopeProbe probe;

    @DynamicPropertySource
    static void useTestDatabase(DynamicPropertyRegistry properties) {
        properties.add("spring.datasource.url", DATABASE::url);
        properties.add("spring.datasource.username", DATABASE::username);
        properties.add("spring.datasource.password", DATABASE::password);
    }

    @BeforeEach
    void arrive(ScopeProbe scopes) {
        probe = scopes;
        visitor = new Visitor(port);
        resetNotes();
    }

    /** Tabs that a test leaves open expire. One that a thread is still inside does not, and fails the test. */
    @AfterEach
    void leave() {
        settle();
        probe.advanceTime(IDLE_TIMEOUT);
        List<String> leaks = List.copyOf(threads.leaks);
        threads.leaks.clear();
        assertThat(leaks).isEmpty();
    }

    /** A client can have its response before the server's thread has left the screen. */
    void settle() {
        eventually(() -> threads.running.get() == 0);
    }

    int openScopes() {
        settle();
        return probe.openScopes();
    }

    static void eventually(Callable<Boolean> condition) {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(60))
                .until(condition);
    }

    static void resetNotes() {
        DATABASE.observer().execute("""
                do $$ begin delete from workscope_draft; exception when undefined_table then end $$;
                delete from note_tags;
                delete from note;
                insert into note values (1, 0, 'One', 1, 'wide'), (2, 0, 'Two', 2, null);
                insert into note_tags values (1, 'red');
                """);
    }

    /** Each note's title and priority, as a second connection sees them. */
    static List<String> stored() {
        return DATABASE.observer().queryForList("select title || ' ' || priority from note order by id", String.class);
    }

    static List<String> storedTags() {
        return DATABASE.observer().queryForList("select tags from note_tags order by tags", String.class);
    }

    static void assertNothingStored() {
        assertThat(stored()).containsExactly("One 1", "Two 2");
        assertThat(storedTags()).containsExactly("red");
    }
}
