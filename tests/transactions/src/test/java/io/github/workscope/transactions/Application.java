package io.github.workscope.transactions;

import io.github.workscope.Workscopes;
import jakarta.persistence.EntityManager;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** A running application with a data source and a transaction manager of the test's choice. */
record Application(ConfigurableApplicationContext context) implements AutoCloseable {

    /** Starts an application. Spring Boot closes it, and so its pools, when the JVM exits. */
    static Application start(
            Pools pools,
            DataSource dataSource,
            JpaTransactionManager manager,
            List<Class<?>> entities,
            Class<?>... beans) {
        ApplicationContextInitializer<GenericApplicationContext> given = context -> {
            context.registerBean(Pools.class, () -> pools);
            context.registerBean("dataSource", DataSource.class, () -> dataSource);
            context.registerBean("transactionManager", JpaTransactionManager.class, () -> manager);
            context.registerBean(
                    PersistenceManagedTypes.class,
                    () -> PersistenceManagedTypes.of(
                            entities.stream().map(Class::getName).toArray(String[]::new)));
        };
        return new Application(new SpringApplicationBuilder(Bare.class)
                .sources(beans)
                .initializers(given)
                .run());
    }

    <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    Workscopes workscopes() {
        return bean(Workscopes.class);
    }

    EntityManager entityManager() {
        return bean(EntityManager.class);
    }

    int connectionsInUse() {
        return bean(Pools.class).connectionsInUse();
    }

    @Override
    public void close() {
        context.close();
    }

    @EnableAutoConfiguration
    static class Bare {}
}
