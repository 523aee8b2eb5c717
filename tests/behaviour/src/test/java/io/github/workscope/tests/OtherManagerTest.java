package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.MethodCallScope;
import io.github.workscope.Workscopes;
import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import io.github.workscope.testdb.TestDatabase;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.support.DefaultTransactionStatus;
import org.springframework.transaction.support.TransactionTemplate;

/** Calls in an application whose only transaction manager is JDBC's. */
class OtherManagerTest {

    private static final TestDatabase DATABASE = TestDatabase.create();

    @Test
    void callCommitsJoinsAndRollsBackThroughAJdbcManager() {
        DATABASE.observer().execute("create table row (name text)");
        DataSource dataSource = DATABASE.unpooled();
        JdbcTemplate jdbc = new JdbcTemplate(dataSource);
        JdbcTransactionManager manager = new JdbcTransactionManager(dataSource);
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(WorkscopeAutoConfiguration.class))
                .withBean(PlatformTransactionManager.class, () -> manager)
                .withUserConfiguration(Service.class)
                .run(context -> {
                    Service service = context.getBean(Service.class);
                    service.run(() -> jdbc.update("insert into row values ('own')"));
                    catchThrowable(() -> service.run(() -> {
                        jdbc.update("insert into row values ('failed')");
                        throw new IllegalArgumentException();
                    }));
                    new TransactionTemplate(manager).executeWithoutResult(status -> {
                        service.run(() -> jdbc.update("insert into row values ('joined')"));
                        context.getBean(Workscopes.class)
                                .runAndCommit(() -> jdbc.update("insert into row values ('independent')"));
                        status.setRollbackOnly();
                    });
                });
        assertThat(DATABASE.observer().queryForList("select name from row", String.class))
                .containsExactlyInAnyOrder("own", "independent");
    }

    @Test
    void failureOfAJoinedCallIsNotReplacedByThatOfItsRollback() {
        JdbcTransactionManager manager = new JdbcTransactionManager(DATABASE.unpooled()) {
            @Override
            protected void doSetRollbackOnly(DefaultTransactionStatus status) {
                throw new TransactionSystemException("second");
            }
        };
        IllegalArgumentException first = new IllegalArgumentException();

        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(WorkscopeAutoConfiguration.class))
                .withBean(PlatformTransactionManager.class, () -> manager)
                .withUserConfiguration(Service.class)
                .run(context -> new TransactionTemplate(manager)
                        .executeWithoutResult(status -> assertThat(catchThrowable(
                                        () -> context.getBean(Service.class).run(() -> {
                                            throw first;
                                        })))
                                .isSameAs(first)));

        assertThat(first.getSuppressed()).extracting(Throwable::getMessage).containsExactly("second");
    }

    @MethodCallScope
    static class Service {
        public void run(Runnable code) {
            code.run();
        }
    }
}
