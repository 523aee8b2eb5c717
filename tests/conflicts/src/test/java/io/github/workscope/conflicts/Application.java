package io.github.workscope.conflicts;

import io.github.workscope.testdb.Engine;
import io.github.workscope.testdb.TestDatabase;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** A running application and its database. Spring Boot closes it when the JVM exits. */
record Application(TestDatabase database, ConfigurableApplicationContext context, List<String> startupWarnings)
        implements AutoCloseable {

    private static final Map<Engine, Application> SHARED = new EnumMap<>(Engine.class);

    /** Returns the engine's one application, which maps every entity of this package. */
    static Application on(Engine engine) {
        return SHARED.computeIfAbsent(
                engine, key -> start(TestDatabase.create(engine), new SpringApplicationBuilder(Whole.class)));
    }

    /** Starts an application with a few entities and no repositories, for a test that needs other settings. */
    static Application mapping(List<Class<?>> entities, TestDatabase database, String... properties) {
        SpringApplicationBuilder builder = new SpringApplicationBuilder(Bare.class)
                .properties("spring.data.jpa.repositories.enabled=false")
                .initializers(context -> context.getBeanFactory()
                        .registerSingleton(
                                "managedTypes",
                                PersistenceManagedTypes.of(
                                        entities.stream().map(Class::getName).toArray(String[]::new))));
        return start(database, builder, properties);
    }

    private static Application start(TestDatabase database, SpringApplicationBuilder builder, String... properties) {
        try (Warnings warnings = new Warnings()) {
            // Spring Boot resets the logging before it calls initializers.
            ConfigurableApplicationContext context = builder.initializers(starting -> warnings.listen())
                    .properties(database.properties())
                    .run(Stream.of(properties).map(property -> "--" + property).toArray(String[]::new));
            return new Application(database, context, warnings.messages());
        }
    }

    @Override
    public void close() {
        context.close();
    }

    @EnableAutoConfiguration
    @EnableJpaRepositories(considerNestedRepositories = true)
    @Import(Basics.Renamer.class)
    static class Whole {}

    @EnableAutoConfiguration
    static class Bare {}
}
