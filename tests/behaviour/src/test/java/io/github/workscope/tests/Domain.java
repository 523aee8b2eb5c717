package io.github.workscope.tests;

import io.github.workscope.testdb.TestDatabase;
import io.github.workscope.tests.domain.Board;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.domain.AuditorAware;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** The shared entities and their repositories. */
@Configuration(proxyBeanMethods = false)
@Jpa
@EntityScan(basePackageClasses = Board.class)
@EnableJpaRepositories(basePackageClasses = Board.class)
@EnableJpaAuditing
public class Domain {

    @Bean
    AtomicReference<String> user() {
        return new AtomicReference<>("first");
    }

    @Bean
    AuditorAware<String> auditor(AtomicReference<String> user) {
        return () -> Optional.of(user.get());
    }

    /** Starts an application of its own on a new database. */
    public static ConfigurableApplicationContext start(
            TestDatabase database, List<String> properties, Class<?>... beans) {
        return new SpringApplicationBuilder(Domain.class).sources(beans).run(arguments(database, properties));
    }

    public static String[] arguments(TestDatabase database, List<String> properties) {
        // Applications in one JVM share a cache manager, so only the shared one has a cache.
        return Stream.of(
                        List.of(database.properties()),
                        List.of(
                                "spring.jpa.properties.hibernate.cache.use_second_level_cache=false",
                                "spring.jpa.properties.hibernate.cache.use_query_cache=false",
                                "spring.jpa.properties.hibernate.cache.region.factory_class=org.hibernate.cache.internal.NoCachingRegionFactory"),
                        properties)
                .flatMap(List::stream)
                .map(property -> "--" + property)
                .toArray(String[]::new);
    }
}
