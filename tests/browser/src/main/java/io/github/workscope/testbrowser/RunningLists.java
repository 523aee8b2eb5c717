package io.github.workscope.testbrowser;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.test.ScopeProbe;
import io.github.workscope.test.WorkscopeExtension;
import io.github.workscope.testdb.TestDatabase;
import java.time.Duration;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** An application on PostgreSQL that has list 1, "Groceries", with two items, and list 2, "Chores". */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "spring.jpa.hibernate.ddl-auto=create",
            "workscope.drafts.initialize-schema=always",
            "workscope.web.max-screens-per-user=" + RunningLists.SCREENS_PER_USER
        })
@ExtendWith(WorkscopeExtension.class)
public abstract class RunningLists {

    protected static final int SCREENS_PER_USER = 3;

    private static final TestDatabase DATABASE = TestDatabase.create();

    protected ScopeProbe probe;

    @LocalServerPort
    private int port;

    @Autowired
    private HikariDataSource pool;

    protected RunningLists() {}

    @DynamicPropertySource
    static void database(DynamicPropertyRegistry properties) {
        properties.add("spring.datasource.url", DATABASE::url);
        properties.add("spring.datasource.username", DATABASE::username);
        properties.add("spring.datasource.password", DATABASE::password);
    }

    @BeforeEach
    final void storeLists(ScopeProbe watching) {
        probe = watching;
        DATABASE.observer().execute("""
                delete from todo_item;
                delete from todo_list;
                insert into todo_list (id, version, name) values (1, 0, 'Groceries'), (2, 0, 'Chores');
                insert into todo_item (list_id, title) values (1, 'Milk'), (1, 'Bread')""");
    }

    protected final String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    protected static String storedName(long id) {
        return DATABASE.observer().queryForObject("select name from todo_list where id = ?", String.class, id);
    }

    protected static List<String> storedItems() {
        return DATABASE.observer().queryForList("select title from todo_item order by id", String.class);
    }

    protected static void assertNothingWritten() {
        assertThat(DATABASE.observer().queryForList("select name || version from todo_list order by id", String.class))
                .containsExactly("Groceries0", "Chores0");
        assertThat(storedItems()).containsExactly("Milk", "Bread");
    }

    /** Waits, because the server may still be finishing a request whose response has arrived. */
    protected final void assertIdleWithScreens(int open) {
        Awaitility.await()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(() -> {
                    assertThat(probe.openScopes()).as("open screens").isEqualTo(open);
                    assertThat(pool.getHikariPoolMXBean().getActiveConnections())
                            .as("borrowed connections")
                            .isZero();
                });
    }
}
