package io.github.workscope.tests.model;

import io.github.workscope.tests.Domain;
import io.github.workscope.tests.Faults;
import io.github.workscope.tests.Fixtures;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ApplicationContext;

/** The same sequences on durable screens, which change their node with every step. */
class DurableModelTest extends ModelTest {

    private List<ApplicationContext> nodes;

    @BeforeEach
    void startNodes() {
        List<String> properties = List.of(
                "spring.jpa.hibernate.ddl-auto=none",
                "workscope.drafts.initialize-schema=always",
                "workscope.drafts.keep-in-memory=0");
        nodes = Stream.<ApplicationContext>generate(
                        () -> Domain.start(DATABASE, properties, Fixtures.class, Faults.class, Desk.class))
                .limit(2)
                .toList();
    }

    @AfterEach
    void stopNodes() {
        nodes.forEach(SpringApplication::exit);
    }

    @Override
    int sequences() {
        return 60;
    }

    @Override
    List<ApplicationContext> nodes() {
        return nodes;
    }
}
