package io.github.workscope.drafts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Durable;
import io.github.workscope.SaveConflictException;
import io.github.workscope.Screen;
import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Scope;
import org.springframework.jdbc.core.JdbcTemplate;

/** Two versions of an application run side by side. The second has gained a version column and "comment", and lost "all". */
class OtherDeploysTest {

    private static final TestDatabase DATABASE = TestDatabase.create();
    private static Node old;
    private static Node next;

    private final JdbcTemplate observer = DATABASE.observer();

    interface Before {
        @Entity(name = "Person")
        class Person {
            @Id
            Long id;

            String name;
        }

        @Durable
        @Scope("viewmodel")
        class EditPerson {
            @Autowired
            EntityManager entityManager;

            Person person;
            List<String> all;
            List<String> shown;

            void rename(long id, String name) {
                person = entityManager.find(Person.class, id);
                person.name = name;
            }

            void showAll() {
                all = new ArrayList<>(List.of("a"));
                shown = all;
            }
        }
    }

    interface After {
        @Entity(name = "Person")
        class Person {
            @Id
            Long id;

            @Version
            Integer version;

            String name;
        }

        @Durable
        @Scope("viewmodel")
        class EditPerson {
            Person person;
            List<String> shown;
            String comment;

            List<String> shown() {
                return shown;
            }

            void comment(String text) {
                comment = text;
            }

            String comment() {
                return comment;
            }
        }
    }

    @BeforeAll
    static void start() {
        old = Node.start(DATABASE, List.of(Before.Person.class), List.of(Before.EditPerson.class));
        DATABASE.observer().execute("alter table person add column version integer default 0");
        next = Node.start(DATABASE, List.of(After.Person.class), List.of(After.EditPerson.class));
    }

    @AfterAll
    static void stop() {
        old.close();
        next.close();
    }

    @Test
    void draftFromBeforeTheVersionColumnDoesNotOverwriteANewerRow() {
        observer.execute("insert into person (id, name) values (1, 'Al')");
        Screen<Before.EditPerson> screen = old.drafts().open(Before.EditPerson.class);
        screen.viewModel().rename(1, "Mine");
        observer.execute("update person set name = 'Theirs', version = 1 where id = 1");

        assertThatThrownBy(resume(screen)::complete).isInstanceOf(SaveConflictException.class);

        assertThat(observer.queryForObject("select name from person where id = 1", String.class))
                .isEqualTo("Theirs");
    }

    @Test
    void fieldKeepsAValueThatItSharedWithARemovedField() {
        Screen<Before.EditPerson> screen = old.drafts().open(Before.EditPerson.class);
        screen.viewModel().showAll();

        assertThat(resume(screen).viewModel().shown()).containsExactly("a");
    }

    @Test
    void whatWasTypedIntoANewFieldOutlivesARequestToAnOldNode() {
        observer.execute("insert into person (id, name) values (2, 'Bo')");
        Screen<Before.EditPerson> screen = old.drafts().open(Before.EditPerson.class);
        resume(screen).viewModel().comment("Typed");

        screen.viewModel().rename(2, "Bob");

        assertThat(resume(screen).viewModel().comment()).isEqualTo("Typed");
    }

    private static Screen<After.EditPerson> resume(Screen<?> screen) {
        return next.drafts().resume(screen.id(), After.EditPerson.class);
    }
}
