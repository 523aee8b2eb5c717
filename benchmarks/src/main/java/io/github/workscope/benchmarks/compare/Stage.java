package io.github.workscope.benchmarks.compare;

import io.github.workscope.benchmarks.Applications;
import io.github.workscope.benchmarks.measure.CountingSockets;
import io.github.workscope.benchmarks.model.Model;
import io.github.workscope.testdb.TestDatabase;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** The database and the applications that the comparisons share, each started when it is first needed. */
final class Stage implements AutoCloseable {

    private static final String WITHOUT_WORKSCOPE = "workscope.enabled=false";

    private final double scale;
    private final TestDatabase database = TestDatabase.create();
    private final Map<String, ConfigurableApplicationContext> shared = new HashMap<>();
    private final Deque<AutoCloseable> props = new ArrayDeque<>();

    Stage(double scale) {
        this.scale = scale;
        Model.install(database.observer());
    }

    double scale() {
        return scale;
    }

    /** Tells whether this run only shows that the comparisons work, and so may use less data. */
    boolean isRehearsal() {
        return scale == 0;
    }

    TestDatabase database() {
        return database;
    }

    /** An application with Workscope and no settings. */
    ApplicationContext workscope() {
        return shared.computeIfAbsent(
                "workscope",
                key -> start(List.of(Services.AsCall.class, Services.InTransaction.class, ItemsView.class)));
    }

    /** An application with Boot's defaults. Workscope is off there, so that the peers pay nothing for it. */
    ApplicationContext plain() {
        return shared.computeIfAbsent("plain", key -> start(List.of(Services.InTransaction.class), WITHOUT_WORKSCOPE));
    }

    /** Like {@link #plain}, with the batch sizes that Workscope's sessions have. */
    ApplicationContext tuned() {
        return shared.computeIfAbsent(
                "tuned",
                key -> start(
                        List.of(Services.InTransaction.class),
                        WITHOUT_WORKSCOPE,
                        "spring.jpa.properties.hibernate.jdbc.batch_size=50",
                        "spring.jpa.properties.hibernate.default_batch_fetch_size=32"));
    }

    /** Starts an application on the database. The caller closes it. */
    ConfigurableApplicationContext start(List<Class<?>> beans, String... properties) {
        return Applications.of(beans, properties)
                .sources(Model.class)
                .properties(database.properties())
                .properties(CountingSockets.PROPERTY)
                .run();
    }

    /** Keeps something open until the current comparison has ended. */
    <T extends AutoCloseable> T keep(T prop) {
        props.push(prop);
        return prop;
    }

    void clear() throws Exception {
        while (!props.isEmpty()) {
            props.pop().close();
        }
    }

    @Override
    public void close() {
        shared.values().forEach(ConfigurableApplicationContext::close);
    }
}
