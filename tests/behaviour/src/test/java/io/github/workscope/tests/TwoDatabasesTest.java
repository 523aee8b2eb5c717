package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.Resolution;
import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import io.github.workscope.testdb.TestDatabase;
import io.github.workscope.tests.domain.Note;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Scope;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

/** An application with its own factories and managers. */
class TwoDatabasesTest {

    private static final TestDatabase MAIN = TestDatabase.create();
    private static final TestDatabase OTHER = TestDatabase.create();
    private static ConfigurableApplicationContext context;

    @Configuration(proxyBeanMethods = false)
    @EnableTransactionManagement(proxyTargetClass = true)
    @ImportAutoConfiguration(WorkscopeAutoConfiguration.class)
    @Import({Service.class, Form.class})
    static class Beans {
        @Bean
        @Primary
        LocalContainerEntityManagerFactoryBean mainFactory() {
            return factory(MAIN);
        }

        @Bean
        LocalContainerEntityManagerFactoryBean otherFactory() {
            return factory(OTHER);
        }

        @Bean
        @Primary
        JpaTransactionManager main(@Qualifier("mainFactory") EntityManagerFactory factory) {
            return manager(factory);
        }

        @Bean
        JpaTransactionManager other(@Qualifier("otherFactory") EntityManagerFactory factory) {
            return manager(factory);
        }

        private static JpaTransactionManager manager(EntityManagerFactory factory) {
            JpaTransactionManager manager = new JpaTransactionManager(factory);
            manager.setEntityManagerInitializer(session -> session.setProperty("from manager", true));
            return manager;
        }

        private static LocalContainerEntityManagerFactoryBean factory(TestDatabase database) {
            LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
            factory.setDataSource(database.unpooled());
            factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            factory.setManagedTypes(PersistenceManagedTypes.of(Note.class.getName()));
            factory.setJpaPropertyMap(Map.of(
                    "hibernate.hbm2ddl.auto",
                    "create-only",
                    "hibernate.generate_statistics",
                    "true",
                    "hibernate.cache.use_second_level_cache",
                    "false",
                    "hibernate.jdbc.batch_size",
                    "7"));
            factory.setEntityManagerInitializer(session -> session.setProperty("from factory", true));
            return factory;
        }
    }

    @Scope("method-call")
    static class Service {
        public void onMain(Runnable code) {
            code.run();
        }

        @Transactional("other")
        public void onOther(Runnable code) {
            code.run();
        }
    }

    @Scope("viewmodel")
    static class Form {
        @Transactional
        public void save(Runnable code) {
            code.run();
        }

        @Transactional("other")
        public void saveOnOther(Runnable code) {
            code.run();
        }
    }

    private final EntityManager main = entityManager("mainFactory");
    private final EntityManager other = entityManager("otherFactory");
    private final Workscopes workscopes = context.getBean(Workscopes.class);

    @BeforeAll
    static void start() {
        context = new SpringApplicationBuilder(Beans.class).run();
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @BeforeEach
    void reset() {
        Stream.of(MAIN, OTHER)
                .forEach(database -> database.observer()
                        .execute("delete from note; insert into note (id, text) values (-1, 'old')"));
    }

    @AfterEach
    void nothingIsLeft() {
        Leaks.assertNone(context);
    }

    @Test
    void callCoversThePrimaryDatabaseOrTheNamedOne() {
        Service service = context.getBean(Service.class);
        service.onMain(() -> {
            main.find(Note.class, -1L).setText("main");
            other.find(Note.class, -1L).setText("not covered");
        });
        assertThat(texts()).containsExactly("main", "old");
        service.onOther(() -> other.find(Note.class, -1L).setText("other"));
        assertThat(texts()).containsExactly("main", "other");
        assertThatThrownBy(() -> service.onMain(() -> {
                    main.find(Note.class, -1L).setText("lost");
                    service.onOther(() -> other.find(Note.class, -1L).setText("on its own"));
                    throw new IllegalArgumentException();
                }))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(texts()).containsExactly("main", "on its own");
    }

    @Test
    void screenReadsFromBothAndRefusesToWriteToBoth() {
        try (UnitOfWork unit = workscopes.open()) {
            Note first = unit.call(() -> main.find(Note.class, -1L));
            Note second = unit.call(() -> other.find(Note.class, -1L));
            second.setText("other");
            assertThatThrownBy(() -> unit.save(() -> first.setText("lost"))).hasMessageContaining("two databases");
            assertThat(first.getText()).isEqualTo("old");
            first.setText("main");
            assertThatThrownBy(unit::save).hasMessageContaining("two databases");
            assertThat(texts()).containsExactly("old", "old");
            unit.resolve(first, Resolution.TAKE_THEIRS);
            unit.save();
            first.setText("main");
            unit.save();
        }
        assertThat(texts()).containsExactly("main", "other");
    }

    @Test
    void saveWritesToTheDatabaseThatItNamesOrElseToThePrimaryOne() {
        workscopes.use(Form.class, form -> {
            form.saveOnOther(() -> other.find(Note.class, -1L).setText("other"));
            form.save(() -> main.find(Note.class, -1L).setText("main"));
        });
        assertThat(texts()).containsExactly("main", "other");
    }

    @Test
    void failureOnTheOtherDatabaseFailsTheSaveThatSwallowedIt() {
        Service service = context.getBean(Service.class);
        assertThatThrownBy(() -> workscopes.use(
                        Form.class,
                        form -> form.save(() -> {
                            main.find(Note.class, -1L).setText("lost");
                            catchThrowable(() -> service.onOther(() -> {
                                throw new IllegalArgumentException();
                            }));
                        })))
                .isInstanceOf(UnexpectedRollbackException.class);
        assertThat(texts()).containsExactly("old", "old");
    }

    @Test
    void scopesSessionsGetTheApplicationsOwnSetUp() {
        Runnable check = () -> {
            Session session = (Session) main.getDelegate();
            assertThat(session.getProperties()).containsKeys("from manager", "from factory");
            assertThat(session.getJdbcBatchSize())
                    .as("the application's own batch size is left alone")
                    .isNull();
            assertThat(session.getFetchBatchSize()).isEqualTo(32);
        };
        workscopes.runAndCommit(check);
        try (UnitOfWork unit = workscopes.open()) {
            unit.run(check);
        }
    }

    private static EntityManager entityManager(String factory) {
        return SharedEntityManagerCreator.createSharedEntityManager(
                context.getBean(factory, EntityManagerFactory.class));
    }

    private static List<String> texts() {
        return Stream.of(MAIN, OTHER)
                .map(database -> database.observer().queryForObject("select text from note", String.class))
                .toList();
    }
}
