package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.Workscopes;
import io.github.workscope.tests.domain.Note;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.orm.jpa.SharedEntityManagerCreator;

/** A screen copies a value from one database into another. */
class ReadRowsOfAnotherDatabaseTest {

    @Test
    void lockThatTheSaveCannotCheckIsRefused() {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(TwoDatabasesTest.Beans.class).run();
                UnitOfWork unit = context.getBean(Workscopes.class).open()) {
            EntityManagerFactory otherFactory = context.getBean("otherFactory", EntityManagerFactory.class);
            EntityManager other = SharedEntityManagerCreator.createSharedEntityManager(otherFactory);
            EntityManager main = SharedEntityManagerCreator.createSharedEntityManager(
                    context.getBean("mainFactory", EntityManagerFactory.class));
            Note stored = new Note("price");
            otherFactory.runInTransaction(session -> session.persist(stored));

            assertThatThrownBy(() -> {
                        unit.run(() -> {
                            Note read = other.find(Note.class, stored.getId());
                            other.lock(read, LockModeType.OPTIMISTIC);
                            main.persist(new Note(read.getText()));
                        });
                        otherFactory.runInTransaction(session ->
                                session.find(Note.class, stored.getId()).setText("new price"));
                        unit.save();
                    })
                    .isInstanceOf(WorkscopeException.class)
                    .hasMessageContaining("locked with OPTIMISTIC");
        }
    }
}
