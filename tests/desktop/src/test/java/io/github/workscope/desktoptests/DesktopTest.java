package io.github.workscope.desktoptests;

import io.github.workscope.test.WorkscopeExtension;
import io.github.workscope.testdb.TestDatabase;
import io.github.workscope.testui.Display;
import io.github.workscope.testui.UncaughtFailures;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** A small application with a real display. What it stores is read through a second connection. */
@SpringBootTest(classes = {DesktopTest.Application.class, ControllerFactoryTest.PrototypeController.class})
@ExtendWith({Display.class, WorkscopeExtension.class})
abstract class DesktopTest {

    static final TestDatabase DATABASE = TestDatabase.create();

    @RegisterExtension
    private final UncaughtFailures uncaughtFailures = new UncaughtFailures();

    final Queue<Throwable> uncaught = uncaughtFailures.queue();

    @DynamicPropertySource
    static void useTestDatabase(DynamicPropertyRegistry properties) {
        properties.add("spring.datasource.url", DATABASE::url);
        properties.add("spring.datasource.username", DATABASE::username);
        properties.add("spring.datasource.password", DATABASE::password);
    }

    @BeforeEach
    void emptyDatabase() {
        DATABASE.observer().execute("truncate todo_list restart identity");
    }

    static long insertList(String name) {
        return DATABASE.observer()
                .queryForObject("insert into todo_list (version, name) values (0, ?) returning id", Long.class, name);
    }

    static List<String> storedNames() {
        return DATABASE.observer().queryForList("select name from todo_list order by id", String.class);
    }

    /** A singleton, which no window may take as its controller. */
    static class Windows {}

    @SpringBootApplication
    @Import(Windows.class)
    static class Application {}
}
