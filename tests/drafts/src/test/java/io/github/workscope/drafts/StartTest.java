package io.github.workscope.drafts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Draft;
import io.github.workscope.Durable;
import io.github.workscope.Screen;
import io.github.workscope.testdb.Engine;
import io.github.workscope.testdb.TestDatabase;
import jakarta.annotation.PostConstruct;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.context.annotation.Scope;
import org.springframework.core.io.DefaultResourceLoader;

class StartTest {

    private final TestDatabase database = TestDatabase.create(Engine.H2);

    @Durable
    @Scope("viewmodel")
    static class Unfit {
        Runnable action;
        List<Object> anything;
        transient Thread fine;
    }

    @Durable
    static class Singleton {}

    @Durable
    @Scope("viewmodel")
    static class Greeting {
        @Autowired
        EntityManager entityManager;

        Shop.Customer customer;

        @PostConstruct
        void begin() {
            customer = new Shop.Customer();
            customer.id = System.nanoTime();
            entityManager.persist(customer);
        }
    }

    @Test
    void fieldThatCannotBeStoredStopsTheStartByName() {
        assertThatThrownBy(() -> Node.start(database, Shop.ENTITIES, List.of(Unfit.class, Singleton.class)))
                .hasMessageContainingAll(
                        "'action'",
                        "'anything'",
                        "make that field transient",
                        "'singleton' is @Durable, but is no view model")
                .hasMessageNotContaining("'fine'");
    }

    @Test
    void missingTableStopsTheStartWithTheFix() {
        assertThatThrownBy(() -> Node.ofShop(TestDatabase.create(), "--workscope.drafts.initialize-schema=embedded"))
                .hasMessageContainingAll("no table workscope_draft", "initialize-schema=always");
    }

    @Test
    void missingJacksonStopsTheStartWithTheFix() {
        assertThatThrownBy(() -> withoutJackson(Shop.BEANS)).hasMessageContaining("spring-boot-starter-jackson");
    }

    @Test
    void withoutADurableBeanNothingIsCreatedOrNeeded() {
        try (Node node = withoutJackson(List.of(Shop.Scratch.class));
                Screen<Shop.Scratch> screen = node.drafts().open(Shop.Scratch.class)) {
            assertThat(node.drafts().list()).extracting(Draft::id).containsExactly(screen.id());
            assertThat(database.observer()
                            .queryForList("select lower(table_name) from information_schema.tables", String.class))
                    .contains("invoice")
                    .doesNotContain("workscope_draft");
        }
    }

    @Test
    void whatAnInitialiserEditsDuringAResumeIsDropped() {
        try (Node node = Node.start(
                database,
                Shop.ENTITIES,
                List.of(Greeting.class),
                "--workscope.drafts.keep-in-memory=0",
                "--workscope.drafts.initialize-schema=embedded")) {
            Screen<Greeting> screen = node.drafts().open(Greeting.class);
            assertThat(screen.changes()).hasSize(1);
            screen.complete();
        }

        assertThat(database.observer().queryForList("select id from customer")).hasSize(1);
    }

    private Node withoutJackson(List<Class<?>> beans) {
        return new Node(Node.builder(database, Shop.ENTITIES, beans)
                .resourceLoader(new DefaultResourceLoader(new FilteredClassLoader("tools.jackson")))
                .run());
    }
}
