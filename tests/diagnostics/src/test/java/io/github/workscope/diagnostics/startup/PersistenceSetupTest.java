package io.github.workscope.diagnostics.startup;

import static io.github.workscope.diagnostics.startup.Startup.assertStarts;
import static io.github.workscope.diagnostics.startup.Startup.beanProblem;
import static io.github.workscope.diagnostics.startup.Startup.problem;
import static io.github.workscope.diagnostics.startup.Startup.report;
import static io.github.workscope.diagnostics.startup.Startup.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.MethodCallScope;
import io.github.workscope.Workscopes;
import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.OverridingClassLoader;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.hibernate.HibernateTransactionManager;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.PlatformTransactionManager;

class PersistenceSetupTest {

    private static final TestDatabase DATABASE = TestDatabase.create();

    @ParameterizedTest
    @ValueSource(classes = {Job.class, Opener.class})
    void scopesNeedAJpaTransactionManager(Class<?> user) {
        assertThat(report(with(Factory.class, HibernateManager.class, user)))
                .isEqualTo(
                        beanProblem(
                                "EntityManagerFactory 'orders' has no JpaTransactionManager, so calls and screens would have no"
                                        + " session for it, and would not save its entities. The application has: HibernateTransactionManager.",
                                "Declare a JpaTransactionManager for 'orders'. JTA and HibernateTransactionManager are not supported."));
    }

    @Test
    void configuredCallsNeedItToo() {
        assertThat(report(with(Factory.class, Plain.class).withPropertyValues("workscope.method-call.types=**.Plain")))
                .contains("'orders' has no JpaTransactionManager", "The application has no transaction manager.");
    }

    @Test
    void applicationThatUsesNoScopeKeepsItsManager() {
        assertStarts(with(Factory.class, HibernateManager.class));
    }

    @Test
    void factoryThatIsAlsoExposedAsASessionFactoryNeedsOneManager() {
        assertStarts(with(Factory.class, JpaManager.class, Job.class));
    }

    @Test
    void scopesNeedNoJpa() {
        assertStarts(with(Job.class, Opener.class)
                .withBean(JdbcTransactionManager.class, () -> new JdbcTransactionManager(DATABASE.unpooled())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"7.1.8.Final", "7.0.0.CR1", "6.6.30.Final"})
    void oldHibernateIsRefused(String version) {
        assertThat(report(with().withClassLoader(new HibernateRelease(version))))
                .isEqualTo(problem(
                        "Hibernate " + version + " is on the class path, but Workscope needs 7.2 or later.",
                        "Upgrade Spring Boot, or set hibernate.version to 7.2 or later."));
    }

    @ParameterizedTest
    @ValueSource(strings = {"7.2.0.Final", "7.10.1.Final"})
    void laterHibernateIsAccepted(String version) {
        assertStarts(with().withClassLoader(new HibernateRelease(version)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"8.0.0.Beta1", "8.0.0.Final", "9.1.0-SNAPSHOT", "10.0.0.Final"})
    void hibernateAfterSevenIsRefused(String version) {
        assertThat(report(with().withClassLoader(new HibernateRelease(version))))
                .isEqualTo(problem(
                        "Hibernate " + version + " is on the class path, but Workscope needs 7.2 or a later 7.x.",
                        "Set hibernate.version to 7.2 or a later 7.x, or use a Workscope release that supports this"
                                + " Hibernate."));
    }

    @Test
    void hibernateIsRefusedBeforeAnyClassThatExtendsItsOwnIsLoaded() {
        FreshLibrary library = new FreshLibrary(new HibernateRelease("8.0.0.Beta1"));

        String report = report(
                new ApplicationContextRunner().withClassLoader(library).withUserConfiguration(WholeApplication.class));

        assertThat(report).contains("Hibernate 8.0.0.Beta1 is on the class path");
        assertThat(library.loaded)
                .anyMatch(type -> type.getSimpleName().equals("HibernateVersionCheck"))
                .noneMatch(PersistenceSetupTest::extendsHibernate);
    }

    private static boolean extendsHibernate(Class<?> type) {
        return type.getName().startsWith("org.hibernate.")
                || Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                        .anyMatch(PersistenceSetupTest::extendsHibernate);
    }

    @MethodCallScope
    static class Job {}

    record Opener(Workscopes workscopes) {}

    static class Plain {}

    @EnableAutoConfiguration
    static class WholeApplication {}

    @Configuration(proxyBeanMethods = false)
    static class Factory {
        @Bean
        LocalContainerEntityManagerFactoryBean orders() {
            LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
            factory.setDataSource(DATABASE.unpooled());
            factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            factory.setManagedTypes(PersistenceManagedTypes.of());
            return factory;
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class HibernateManager {
        @Bean
        PlatformTransactionManager transactionManager(EntityManagerFactory orders) {
            return new HibernateTransactionManager(orders.unwrap(SessionFactory.class));
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class JpaManager {
        @Bean
        PlatformTransactionManager transactionManager(@Qualifier("orders") EntityManagerFactory orders) {
            return new JpaTransactionManager(orders);
        }

        @Bean(destroyMethod = "")
        SessionFactory sessionFactory(@Qualifier("orders") EntityManagerFactory orders) {
            return (SessionFactory) ((EntityManagerFactoryInfo) orders).getNativeEntityManagerFactory();
        }
    }

    /** Loads Workscope's classes again, so that those which a start needs can be told from those of earlier tests. */
    private static final class FreshLibrary extends OverridingClassLoader {

        private static final String PACKAGE = "io.github.workscope.";

        final List<Class<?>> loaded = new CopyOnWriteArrayList<>();

        FreshLibrary(ClassLoader parent) {
            super(parent);
        }

        @Override
        protected boolean isEligibleForOverriding(String name) {
            return name.startsWith(PACKAGE) && !name.startsWith(PACKAGE + "diagnostics.");
        }

        @Override
        protected Class<?> loadClassForOverriding(String name) throws ClassNotFoundException {
            Class<?> type = super.loadClassForOverriding(name);
            if (type != null) {
                loaded.add(type);
            }
            return type;
        }
    }

    /** Loads Hibernate's version class as if from the jar of another release. */
    private static final class HibernateRelease extends ClassLoader {

        private final Class<?> versionClass;

        HibernateRelease(String version) {
            super(PersistenceSetupTest.class.getClassLoader());
            definePackage("org.hibernate", null, null, null, null, version, null, null);
            try (InputStream file = getResourceAsStream("org/hibernate/Version.class")) {
                byte[] code = file.readAllBytes();
                versionClass = defineClass("org.hibernate.Version", code, 0, code.length);
            } catch (IOException e) {
                throw new AssertionError(e);
            }
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return name.equals("org.hibernate.Version") ? versionClass : super.loadClass(name, resolve);
        }
    }
}
