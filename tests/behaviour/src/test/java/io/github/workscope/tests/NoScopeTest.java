package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.zaxxer.hikari.HikariConfigMXBean;
import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.Workscopes;
import io.github.workscope.tests.domain.Note;
import io.github.workscope.tests.domain.Notes;
import jakarta.persistence.EntityManager;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.hibernate.internal.SessionImpl;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;

/** What the starter leaves alone. */
class NoScopeTest extends OwnApplication {

    static class Plain {
        @Autowired
        private JdbcTemplate jdbc;

        @Transactional(
                isolation = org.springframework.transaction.annotation.Isolation.REPEATABLE_READ,
                readOnly = true)
        public String settings() {
            return jdbc.queryForObject(
                    "select current_setting('transaction_isolation') || ' ' || current_setting('transaction_read_only')",
                    String.class);
        }

        @Transactional
        public void checked() throws IOException {
            jdbc.update("insert into note (text) values ('committed')");
            throw new IOException();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void applicationWithNoScopedBeanBehavesAsWithoutTheStarter(boolean enabled) {
        start(List.of("workscope.enabled=" + enabled), Plain.class);
        assertThat(bean(PlatformTransactionManager.class)).isExactlyInstanceOf(JpaTransactionManager.class);
        assertThat(bean(DataSource.class)).isExactlyInstanceOf(HikariDataSource.class);
        assertThat(bean(Plain.class).settings()).isEqualTo("repeatable read on");
        assertThatThrownBy(bean(Plain.class)::checked).isInstanceOf(IOException.class);
        assertThat(bean(Notes.class).save(new Note("at once")).getId()).isNotNull();
        assertThat(column("select text from note")).containsExactly("committed", "at once");
        bean(TransactionTemplate.class).executeWithoutResult(status -> {
            Session session = (Session) bean(EntityManager.class).getDelegate();
            assertThat(session).isExactlyInstanceOf(SessionImpl.class);
            assertThat(session.getJdbcBatchSize()).isNull();
        });
        assertThat(Arrays.stream(context.getBeanDefinitionNames()).anyMatch(name -> name.startsWith("workscope")))
                .isEqualTo(enabled);
        assertThat(context.getBeanFactory().getRegisteredScopeNames()).hasSize(enabled ? 2 : 0);
    }

    @Test
    void callThatRunsNoSqlTakesNoLazyConnection() {
        Assumptions.assumeTrue(
                SpringBootVersion.getVersion().compareTo("4.1") > 0,
                "Lazy connection fetch is a setting of Boot 4.1 and later");
        start(List.of("spring.datasource.connection-fetch=lazy"));
        Workscopes workscopes = bean(Workscopes.class);
        assertThatThrownBy(() -> workscopes.runAndCommit(
                        () -> catchThrowable(() -> bean(JdbcTemplate.class).execute("select 1 / 0"))))
                .isInstanceOf(UnexpectedRollbackException.class);
        // A closed pool refuses every request for a connection.
        DataSourceUnwrapper.unwrap(bean(DataSource.class), HikariConfigMXBean.class, HikariDataSource.class)
                .close();
        assertThat(workscopes.callAndCommit(() -> "no SQL")).isEqualTo("no SQL");
        assertThatThrownBy(() -> workscopes.runAndCommit(bean(Notes.class)::count))
                .hasStackTraceContaining("has been closed");
    }

    @Test
    void scopesWorkWithNoHibernateOnTheClassPath() throws Exception {
        URL[] path = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*(hibernate|jakarta.persistence|spring-data|postgresql).*"))
                .map(entry -> assertDoesNotThrow(() -> new File(entry).toURI().toURL()))
                .toArray(URL[]::new);
        ClassLoader original = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            assertThat(ClassUtils.isPresent(Session.class.getName(), loader)).isFalse();
            Thread.currentThread().setContextClassLoader(loader);
            Supplier<?> application = (Supplier<?>) loader.loadClass(WithoutJpa.class.getName())
                    .getConstructor()
                    .newInstance();
            assertThat(application.get()).isEqualTo(List.of(1, 1, 1, 2, false));
        } finally {
            Thread.currentThread().setContextClassLoader(original);
        }
    }
}
