package io.github.workscope.libraries;

import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.testdb.TestDatabase;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.cache.transaction.TransactionAwareCacheManagerProxy;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.util.function.SingletonSupplier;

/**
 * The two applications that the tests share, each with a database of its own. They differ wherever a library can be set up
 * in two ways. Each starts on first use, and Spring Boot closes it when the JVM exits.
 */
enum Application {

    /** Spring Boot's own data source, plain caches, Modulith's JPA registry, and Hibernate Search. */
    PLAIN(
            Plain.class,
            "spring.autoconfigure.exclude=org.springframework.modulith.events.jdbc.JdbcEventPublicationAutoConfiguration"),

    /** A transaction-aware proxy as the only data source, transaction-aware caches, and Modulith's JDBC registry. */
    TRANSACTION_AWARE(
            TransactionAware.class,
            "spring.autoconfigure.exclude=org.springframework.modulith.events.jpa.JpaEventPublicationAutoConfiguration",
            "spring.modulith.events.jdbc.schema-initialization.enabled=true",
            "spring.jpa.properties.hibernate.search.enabled=false");

    private final Supplier<TestDatabase> database = SingletonSupplier.of(TestDatabase::create);
    private final Supplier<ConfigurableApplicationContext> context;

    Application(Class<?> configuration, String... properties) {
        context = SingletonSupplier.of(() -> new SpringApplicationBuilder(Common.class, configuration)
                .properties(database().properties())
                .run(Stream.of(properties).map(property -> "--" + property).toArray(String[]::new)));
    }

    TestDatabase database() {
        return database.get();
    }

    <T> T bean(Class<T> type) {
        return context.get().getBean(type);
    }

    @EnableAutoConfiguration
    @EnableCaching
    @ComponentScan
    static class Common {}

    static class Plain {

        @Bean
        ConcurrentMapCacheManager cacheManager() {
            return new ConcurrentMapCacheManager();
        }
    }

    static class TransactionAware {

        @Bean
        DataSource dataSource(DataSourceProperties properties) {
            return new TransactionAwareDataSourceProxy(properties
                    .initializeDataSourceBuilder()
                    .type(HikariDataSource.class)
                    .build());
        }

        @Bean
        CacheManager cacheManager() {
            return new TransactionAwareCacheManagerProxy(new ConcurrentMapCacheManager());
        }
    }
}
