package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariConfigMXBean;
import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.internal.registry.ScopeRegistry;
import jakarta.persistence.EntityManagerFactory;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The check that follows every test. */
public final class Leaks {

    private Leaks() {}

    /** Fails if a session, a connection or anything on this thread is left. */
    public static void assertNone(ApplicationContext context) {
        assertThat(TransactionSynchronizationManager.getResourceMap())
                .as("resources on the thread")
                .isEmpty();
        assertThat(TransactionSynchronizationManager.isSynchronizationActive())
                .as("callbacks on the thread")
                .isFalse();
        assertThat(TransactionSynchronizationManager.isActualTransactionActive())
                .as("transaction on the thread")
                .isFalse();
        context.getBeanProvider(ScopeRegistry.class).ifAvailable(registry -> {
            assertThat(registry.current()).as("scope on the thread").isNull();
            assertThat(registry.operations()).as("open scopes").isEmpty();
        });
        for (EntityManagerFactory factory :
                context.getBeansOfType(EntityManagerFactory.class).values()) {
            Statistics statistics = factory.unwrap(SessionFactory.class).getStatistics();
            assertThat(statistics.getSessionCloseCount())
                    .as("closed sessions")
                    .isEqualTo(statistics.getSessionOpenCount());
        }
        assertThat(borrowed(context)).as("borrowed connections").isZero();
    }

    public static int borrowed(ApplicationContext context) {
        return context.getBeansOfType(DataSource.class).values().stream()
                .map(dataSource ->
                        DataSourceUnwrapper.unwrap(dataSource, HikariConfigMXBean.class, HikariDataSource.class))
                .filter(pool -> pool != null && pool.getHikariPoolMXBean() != null)
                .mapToInt(pool -> pool.getHikariPoolMXBean().getActiveConnections())
                .sum();
    }
}
