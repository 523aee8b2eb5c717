package io.github.workscope.sample.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.workscope.sample.TodoApplication;
import io.github.workscope.test.WorkscopeExtension;
import io.github.workscope.testdb.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** The desktop client's beans on PostgreSQL, with a real display. What is stored is read through a second connection. */
@SpringBootTest(
        classes = {TodoApplication.class, Windows.class, ControllerFactoryTest.PrototypeController.class},
        webEnvironment = WebEnvironment.NONE,
        properties = "workscope.viewmodel.lock-timeout=200ms")
@ExtendWith(WorkscopeExtension.class)
abstract class DesktopTest {

    static final TestDatabase DATABASE = TestDatabase.create();

    /** What reached an uncaught exception handler. A test removes what it expects. */
    final Queue<Throwable> uncaught = new ConcurrentLinkedQueue<>();

    private Thread.UncaughtExceptionHandler previousHandler;

    @DynamicPropertySource
    static void useTestDatabase(DynamicPropertyRegistry properties) {
        properties.add("spring.datasource.url", DATABASE::url);
        properties.add("spring.datasource.username", DATABASE::username);
        properties.add("spring.datasource.password", DATABASE::password);
    }

    @BeforeAll
    static void requireDisplay() {
        boolean display = !OS.LINUX.isCurrentOs()
                || !System.getenv().getOrDefault("DISPLAY", "").isBlank();
        String missing = "There is no display. Run the build under xvfb-run.";
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            assertThat(display).as(missing).isTrue();
        }
        assumeTrue(display, missing);
    }

    @BeforeEach
    void startClean() {
        DATABASE.observer().execute("truncate todo_list, todo_item, todo_item_tag restart identity");
        previousHandler = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    }

    @AfterEach
    void nothingWentUncaught() {
        Thread.setDefaultUncaughtExceptionHandler(previousHandler);
        if (!uncaught.isEmpty()) {
            throw new AssertionError("An exception went uncaught", uncaught.peek());
        }
    }

    static ConditionFactory eventually() {
        return Awaitility.await()
                .dontCatchUncaughtExceptions()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(60));
    }

    static long insertList(String name, String... titles) {
        long id = DATABASE.observer()
                .queryForObject(
                        "insert into todo_list (version, name, archived) values (0, ?, false) returning id",
                        Long.class,
                        name);
        for (int position = 0; position < titles.length; position++) {
            DATABASE.observer()
                    .update(
                            "insert into todo_item (version, list_id, item_order, title, done) values (0, ?, ?, ?, false)",
                            id,
                            position,
                            titles[position]);
        }
        return id;
    }

    static List<String> storedNames() {
        return stored("select name from todo_list order by id");
    }

    static List<String> storedTitles() {
        return stored("select title from todo_item order by list_id, item_order");
    }

    static List<String> stored(String query) {
        return DATABASE.observer().queryForList(query, String.class);
    }
}
