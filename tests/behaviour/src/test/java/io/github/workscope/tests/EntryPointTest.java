package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.test.WorkscopeExtension;
import io.github.workscope.testdb.TestDatabase;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Boards;
import io.github.workscope.tests.domain.Note;
import io.github.workscope.tests.plain.Renamer;
import jakarta.persistence.EntityManager;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Scope;
import org.springframework.context.event.EventListener;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Calls that Spring's own machinery makes, and calls by configuration. */
@SpringBootTest(
        classes = {Domain.class, EntryPointTest.Beans.class, Renamer.class},
        properties = {
            "workscope.method-call.types=**.tests.plain.*",
            "workscope.method-call.annotations=org.springframework.scheduling.annotation.Scheduled",
            "spring.jpa.properties.hibernate.cache.region_prefix=entry"
        })
@ExtendWith(WorkscopeExtension.class)
class EntryPointTest {

    private static final TestDatabase DATABASE = TestDatabase.create();

    /** The sessions and call-scoped dependencies that the beans saw. */
    static class Seen {
        private final List<Object> sessions = new CopyOnWriteArrayList<>();
        private final List<Object> dependencies = new CopyOnWriteArrayList<>();

        @Autowired
        private EntityManager entityManager;

        @Autowired
        private Dependency dependency;

        void note(String text) {
            sessions.add(entityManager.getDelegate());
            dependencies.add(dependency.identity());
            entityManager.persist(new Note(text));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableScheduling
    @EnableAsync(proxyTargetClass = true)
    @EnableResilientMethods
    @EnableMethodSecurity
    @Import({Seen.class, Dependency.class, SingletonJob.class, ScopedJob.class, Advised.class})
    static class Beans {}

    @Scope("method-call")
    static class Dependency {
        private final UUID identity = UUID.randomUUID();

        public UUID identity() {
            return identity;
        }
    }

    static class SingletonJob {
        @Autowired
        private Seen seen;

        private int runs;

        @Scheduled(initialDelay = 1, fixedDelay = 1, timeUnit = TimeUnit.DAYS)
        public void tick() {
            seen.note("singleton " + ++runs);
        }

        public boolean inTransaction() {
            return TransactionSynchronizationManager.isActualTransactionActive();
        }
    }

    @Scope("method-call")
    static class ScopedJob {
        @Autowired
        private Seen seen;

        private int runs;

        @Scheduled(initialDelay = 1, fixedDelay = 1, timeUnit = TimeUnit.DAYS)
        void tick() {
            seen.note("scoped " + ++runs);
        }

        @EventListener
        void on(StringBuilder event) {
            seen.note(event.toString());
        }
    }

    @Scope("method-call")
    static class Advised {
        @Autowired
        private Seen seen;

        @Async
        public CompletableFuture<String> later() {
            seen.note("async");
            return CompletableFuture.completedFuture(Thread.currentThread().getName());
        }

        @Retryable(includes = OptimisticLockingFailureException.class, delay = 1)
        public void retried(Runnable code) {
            seen.note("retried");
            code.run();
        }

        @Async
        @PreAuthorize("hasRole('ADMIN')")
        @Retryable(delay = 1)
        @Transactional
        public void everything() {}

        @PreAuthorize("hasRole('ADMIN')")
        public void guarded() {
            seen.note("guarded");
        }
    }

    private final JdbcTemplate observer = DATABASE.observer();

    @Autowired
    private ApplicationContext context;

    @Autowired
    private Seen seen;

    @Autowired
    private Advised advised;

    @Autowired
    private Boards boards;

    @DynamicPropertySource
    static void database(DynamicPropertyRegistry properties) {
        SharedApplication.connect(properties, DATABASE);
    }

    @BeforeEach
    void reset() {
        observer.execute(
                "delete from note; delete from board; insert into board (id, version, name) values (-1, 0, 'one')");
        seen.sessions.clear();
        seen.dependencies.clear();
    }

    @AfterEach
    void nothingIsLeft() {
        SecurityContextHolder.clearContext();
        Leaks.assertNone(context);
    }

    @Test
    void plainServiceGetsASessionPerCallFromPropertiesAlone() {
        Renamer renamer = context.getBean(Renamer.class);
        assertThat(renamer.rename(-1, "first")).isNotSameAs(renamer.rename(-1, "second"));
        assertThat(context.getBean(Renamer.class)).isSameAs(renamer);
        assertThat(observer.queryForObject("select name || version from board", String.class))
                .isEqualTo("second2");
    }

    @Test
    void threeTicksAreThreeCallsAndRegisterNoMoreTasks() {
        ScheduledTaskHolder scheduler = context.getBean(ScheduledTaskHolder.class);
        for (int tick = 0; tick < 3; tick++) {
            assertThat(scheduler.getScheduledTasks())
                    .hasSize(2)
                    .allSatisfy(task -> task.getTask().getRunnable().run());
        }
        assertThat(scheduler.getScheduledTasks()).hasSize(2);
        assertThat(notes())
                .containsExactly("scoped 1", "scoped 1", "scoped 1", "singleton 1", "singleton 2", "singleton 3");
        assertThat(seen.sessions).hasSize(6).doesNotHaveDuplicates();
        assertThat(seen.dependencies).hasSize(6).doesNotHaveDuplicates();
        assertThat(context.getBean(SingletonJob.class).inTransaction()).isFalse();
    }

    @Test
    void eventListenerIsACall() {
        context.publishEvent(new StringBuilder("heard"));
        assertThat(notes()).containsExactly("heard");
    }

    @Test
    void asyncCallBeginsOnItsOwnThreadAndHasCommittedWhenItsFutureIsDone() {
        assertThat(advised.later().join()).isNotEqualTo(Thread.currentThread().getName());
        assertThat(notes()).containsExactly("async");
    }

    @Test
    void retryAfterAConflictGetsFreshBeansAndAFreshSession() {
        advised.retried(() -> {
            Board board = boards.findById(-1L).orElseThrow();
            board.setName(board.getName() + " mine");
            observer.update("update board set name = 'theirs', version = 1 where version = 0");
        });
        assertThat(observer.queryForObject("select name from board", String.class))
                .isEqualTo("theirs mine");
        assertThat(notes()).containsExactly("retried");
        assertThat(seen.sessions).hasSize(2).doesNotHaveDuplicates();
        assertThat(seen.dependencies).doesNotHaveDuplicates();
    }

    @Test
    void deniedCallOpensNoSession() {
        Statistics statistics = context.getBean(SessionFactory.class).getStatistics();
        long opened = statistics.getSessionOpenCount();
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("user", "", "ROLE_USER"));
        assertThatThrownBy(advised::guarded).isInstanceOf(AccessDeniedException.class);
        assertThat(statistics.getSessionOpenCount()).isEqualTo(opened);
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("admin", "", "ROLE_ADMIN"));
        advised.guarded();
        assertThat(notes()).containsExactly("guarded");
    }

    @Test
    void adviceRunsInTheDocumentedOrder() {
        assertThat(Arrays.stream(((org.springframework.aop.framework.Advised) advised).getAdvisors())
                        .map(advisor -> advisor.getAdvice().getClass().getName())
                        .map(name ->
                                name.replaceAll(".*(Async|security|Retry|CallAdvice|TransactionInterceptor).*", "$1")))
                .containsSubsequence("Async", "security", "Retry", "CallAdvice", "TransactionInterceptor");
    }

    private List<String> notes() {
        return observer.queryForList("select text from note order by text", String.class);
    }
}
