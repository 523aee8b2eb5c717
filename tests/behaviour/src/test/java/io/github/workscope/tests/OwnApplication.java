package io.github.workscope.tests;

import static org.awaitility.Awaitility.await;

import io.github.workscope.testdb.TestDatabase;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** For tests that need an application with settings or beans of its own. It is checked for leaks and closed afterwards. */
public abstract class OwnApplication {

    protected final TestDatabase database = TestDatabase.create();
    protected final JdbcTemplate observer = database.observer();
    protected ConfigurableApplicationContext context;

    protected void start(List<String> properties, Class<?>... beans) {
        context = Domain.start(database, properties, beans);
    }

    protected <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    protected List<String> column(String sql) {
        return observer.queryForList(sql, String.class);
    }

    @AfterEach
    void checkAndClose() {
        if (context != null) {
            try (ConfigurableApplicationContext closed = context) {
                if (context.isActive()) {
                    await().atMost(Duration.ofSeconds(20))
                            .pollInSameThread()
                            .pollDelay(Duration.ZERO)
                            .untilAsserted(() -> Leaks.assertNone(context));
                }
            }
        }
    }
}
