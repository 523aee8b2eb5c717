package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.testdb.TestDatabase;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Boards;
import io.github.workscope.tests.domain.Note;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Session;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

/** What a service or a listener sets up for a transaction reaches the screen's own work, and no other code. */
class RowSecurityTest {

    private static final TestDatabase DATABASE = TestDatabase.create();
    private static ConfigurableApplicationContext context;

    private final JdbcTemplate observer = DATABASE.observer();
    private final JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
    private final Boards boards = context.getBean(Boards.class);
    private final EntityManager entityManager = context.getBean(EntityManager.class);
    private final Fixtures.Services services = context.getBean(Fixtures.Services.class);
    private final JpaTransactionManager manager = context.getBean(JpaTransactionManager.class);
    private final UnitOfWork unit = context.getBean(Workscopes.class).open();
    private String tenant;
    private Board board;

    @BeforeAll
    static void start() {
        DATABASE.observer().execute("grant all on schema public to pg_database_owner");
        context = Domain.start(
                DATABASE,
                List.of("spring.datasource.hikari.connection-init-sql=set role pg_database_owner"),
                Fixtures.Services.class);
        DATABASE.observer().execute("""
        create policy own on card using (left(title, 1) = current_setting('app.tenant', true));
        create policy own on board using (left(name, 1) = current_setting('app.tenant', true)
            or current_setting('app.admin', true) = 'on');
        alter table card enable row level security, force row level security;
        alter table board enable row level security, force row level security;
        """);
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @BeforeEach
    void storeRows() {
        observer.execute("""
        delete from card; delete from board;
        insert into board (id, version, name) values (-1, 0, 'A'), (-2, 0, 'B');
        insert into card (id, version, title, board_id) values (-1, 0, 'A1', -1), (-2, 0, 'A2', -1);
        """);
    }

    @AfterEach
    void close() {
        int borrowed = Leaks.borrowed(context);
        unit.discard();
        manager.setTransactionExecutionListeners(new ArrayList<>());
        assertThat(borrowed).as("connections of the idle screen").isZero();
    }

    @Test
    void settingThatLiftsRowSecurityDoesNotReachAServiceInTheSave() {
        unit.run(() -> services.readOnly(() -> jdbc.execute("set local app.admin = 'on'")));

        unit.save(() -> as("A", () -> boards.paintAll("red")));

        assertThat(observer.queryForList("select name from board where colour = 'red'", String.class))
                .containsExactly("A");
    }

    @Test
    void lazyLoadInsideAnotherServiceUsesTheSettingsOfItsOwner() {
        unit.run(() -> as("A", this::loadBoard));

        unit.run(() -> services.readWrite(() -> {
            board.getCards().clear();
            assertThat(boards.count()).as("boards that the service itself sees").isZero();
        }));
        unit.save();

        assertThat(observer.queryForList("select title from card", String.class))
                .isEmpty();
    }

    @Test
    void settingMadeInsideASaveServesLaterLazyLoads() {
        unit.save(() -> as("A", this::loadBoard));

        assertThat(board.getCards()).hasSize(2);
    }

    @Test
    void servicesOfTwoTenantsMakeLazyLoadsAndWritesFail() {
        unit.run(() -> as("A", this::loadBoard));
        unit.run(() -> as("B", boards::count));
        unit.run(() -> board.setColour("red"));

        assertThatThrownBy(() -> board.getCards().size())
                .hasMessageContaining("different values or sets of the settings [app.tenant]");
        assertThatThrownBy(unit::save).hasMessageContaining("different values or sets of the settings [app.tenant]");
        assertThat(unit.hasChanges()).isTrue();
    }

    @Test
    void settingOfOneServiceDoesNotReachTheLazyLoadsOfAnotherThatMakesItsOwn() {
        unit.run(() -> services.readOnly(() -> jdbc.execute("set local app.admin = 'on'")));

        assertThatThrownBy(() -> unit.run(() -> as(
                        "A", () -> boards.findById(-1L).orElseThrow().getCards().size())))
                .hasMessageContaining("[app.admin, app.tenant]");
    }

    @Test
    void settingThatWasClearedBeforeALoadDoesNotComeBack() {
        unit.run(() -> as("A", () -> {
            jdbc.execute("set local app.admin = 'on'");
            jdbc.execute("set local app.admin = ''");
            loadBoard();
        }));

        assertThatThrownBy(() -> board.getCards().size()).hasMessageContaining("[app.admin, app.tenant]");
    }

    @Test
    void servicesSettingDoesNotReplaceAListenersInLazyLoadsOrWrites() {
        afterBegin(() -> jdbc.execute("set local app.tenant = 'A'"));
        unit.run(this::loadBoard);
        unit.run(() -> as("B", boards::count));

        assertThat(board.getCards()).hasSize(2);
        unit.save(() -> board.setColour("red"));

        assertThat(observer.queryForList("select name from board where colour = 'red'", String.class))
                .containsExactly("A");
    }

    @Test
    void streamThatIsLeftOpenDoesNotCarryATransactionIntoTheNextService() {
        afterBegin(() -> jdbc.execute("set local app.tenant = '" + tenant + "'"));

        unit.run(() -> {
            tenant = "A";
            services.readOnly(() -> boards.streamAllBy().findFirst());
            tenant = "B";
            services.readOnly(() -> assertThat(jdbc.queryForList("select name from board", String.class))
                    .containsExactly("B"));
        });
    }

    @Test
    void listenersFilterIsOnBeforeAQueryOutsideAnyServiceIsWritten() {
        afterBegin(() -> {
            jdbc.execute("set local app.tenant = 'A'");
            entityManager.unwrap(Session.class).enableFilter("titled").setParameter("title", tenant);
        });

        for (String title : List.of("A1", "A2")) {
            tenant = title;
            assertThat(unit.call(() -> entityManager
                            .createQuery("select c.title from Board b join b.cards c", String.class)
                            .getResultList()))
                    .containsExactly(title);
        }
    }

    @Test
    void whatAListenerPersistsInAReadTransactionIsNoChange() {
        afterBegin(() -> entityManager.persist(new Note("began")));

        unit.run(boards::count);

        assertThat(unit.changes()).isEmpty();
    }

    private void loadBoard() {
        board = boards.findById(-1L).orElseThrow();
    }

    private void as(String name, Runnable work) {
        services.readWrite(() -> {
            jdbc.execute("set local app.tenant = '" + name + "'");
            work.run();
        });
    }

    private void afterBegin(Runnable action) {
        manager.addListener(new TransactionExecutionListener() {
            @Override
            public void afterBegin(TransactionExecution transaction, Throwable failure) {
                action.run();
            }
        });
    }
}
