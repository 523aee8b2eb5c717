package io.github.workscope;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.jdbc.datasource.ConnectionProxy;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;
import org.springframework.orm.jpa.JpaDialect;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** What the library takes for granted about Spring beyond its API. Each message names the class to revisit. */
class SpringAssumptionsTest {

    private final Consumer<EntityManager> initializer = entityManager -> {};

    @Test
    void theTransactionManagerKeepsItsInitializerInAKnownField() {
        JpaTransactionManager manager = new JpaTransactionManager();
        manager.setEntityManagerInitializer(initializer);

        assertThat(ReflectionTestUtils.getField(manager, "entityManagerInitializer"))
                .as("SessionInitializers reads this field of JpaTransactionManager")
                .isSameAs(initializer);
    }

    @Test
    void theFactoryBeanKeepsItsInitializerInAKnownField() {
        AbstractEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
        factory.setEntityManagerInitializer(initializer);

        assertThat(ReflectionTestUtils.getField(
                        factory, AbstractEntityManagerFactoryBean.class, "entityManagerInitializer"))
                .as("SessionInitializers reads this field of AbstractEntityManagerFactoryBean")
                .isSameAs(initializer);
    }

    @Test
    void aLazyConnectionSaysSoUntilItIsFetched() throws SQLException {
        try (Connection lazy =
                new LazyConnectionDataSourceProxy(new DriverManagerDataSource("jdbc:h2:mem:")).getConnection()) {
            assertThat(lazy)
                    .as("Postgres.isUnfetched looks for a ConnectionProxy")
                    .isInstanceOf(ConnectionProxy.class);
            assertThat(lazy.toString())
                    .as("Postgres.isUnfetched would fetch a connection for every call if this text changed")
                    .startsWith("Lazy Connection proxy");

            lazy.createStatement().close();

            assertThat(lazy.toString())
                    .as("Postgres.isUnfetched would miss aborted transactions if a fetched connection kept this text")
                    .doesNotStartWith("Lazy Connection proxy");
        }
    }

    @Test
    void theMethodsThatApplicationsOverrideToPrepareATransactionExist() {
        assertThat(ReflectionUtils.getAllDeclaredMethods(JpaTransactionManager.class))
                .extracting(Method::getName)
                .as("ManagerTraits looks for overrides of these by name")
                .contains("doBegin", "prepareSynchronization", "createEntityManagerForTransaction");
        assertThat(JpaDialect.class.getMethods()).extracting(Method::getName).contains("beginTransaction");
    }

    @Test
    void providersAreClassesOfSpringsOwn() {
        assertThat(new DefaultListableBeanFactory()
                        .getBeanProvider(String.class)
                        .getClass()
                        .getName())
                .as("BoundBeans tells Spring's providers from an application's by their package")
                .startsWith("org.springframework.");
    }

    @Test
    void typesThatAreKnownOnlyByNameExist() {
        assertThat(new String[] {
                    "org.springframework.orm.jpa.EntityManagerProxy",
                    "org.springframework.orm.jpa.EntityManagerFactoryInfo",
                    "org.springframework.data.domain.DomainEvents",
                    "org.springframework.data.domain.AfterDomainEventPublication",
                    "org.springframework.test.context.transaction.TestTransaction"
                })
                .as("BeanTrees, DomainEvents and TestTransactions take a missing type for an absent library")
                .allMatch(name -> ClassUtils.isPresent(name, null));
    }
}
