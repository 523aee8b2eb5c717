package io.github.workscope.drafts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Draft;
import io.github.workscope.Durable;
import io.github.workscope.Screen;
import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Scope;
import org.springframework.jdbc.core.JdbcTemplate;

/** The second version of an application has lost the column "fax" and the field "page", and has gained "mail" and "sort". */
class DeployTest {

    interface Before {
        @Entity(name = "Person")
        class Person {
            @Id
            Long id;

            String name;
            String fax;
        }

        @Durable
        @Scope("viewmodel")
        class EditPerson {
            @Autowired
            EntityManager entityManager;

            Person person;
            int page = 3;
            String search;

            void edit(Consumer<Person> edit) {
                person = entityManager.find(Person.class, 1L);
                search = "kept";
                edit.accept(person);
            }
        }
    }

    interface After {
        @Entity(name = "Person")
        class Person {
            @Id
            Long id;

            String name;
            String mail;
        }

        @Durable
        @Scope("viewmodel")
        class EditPerson {
            Person person;
            String search;
            String sort = "by name";

            List<String> describe() {
                return List.of(person.name, person.mail, search, sort);
            }
        }
    }

    @Test
    void draftResumesUnlessItHasEditedWhatIsGone() {
        TestDatabase database = TestDatabase.create();
        JdbcTemplate observer = database.observer();
        String renamed;
        String faxed;
        try (Node old = Node.start(database, List.of(Before.Person.class), List.of(Before.EditPerson.class))) {
            observer.execute("insert into person (id, name, fax) values (1, 'Al', '1')");
            renamed = draft(old, person -> person.name = "Alice");
            faxed = draft(old, person -> person.fax = "2");
        }
        observer.execute("alter table person drop column fax, add column mail varchar(255) default 'al@example.com'");

        try (Node next = Node.start(database, List.of(After.Person.class), List.of(After.EditPerson.class))) {
            Screen<After.EditPerson> screen = next.drafts().resume(renamed, After.EditPerson.class);
            assertThat(screen.viewModel().describe()).containsExactly("Alice", "al@example.com", "kept", "by name");
            screen.complete();

            assertThatThrownBy(() -> next.drafts().resume(faxed, After.EditPerson.class))
                    .hasMessageContainingAll("Person.fax", "no longer mapped", "stays as it is");
            assertThat(next.drafts().list()).extracting(Draft::id).containsExactly(faxed);
        }
        assertThat(observer.queryForObject("select name || ' ' || mail from person", String.class))
                .isEqualTo("Alice al@example.com");
    }

    private static String draft(Node node, Consumer<Before.Person> edit) {
        Screen<Before.EditPerson> screen = node.drafts().open(Before.EditPerson.class);
        screen.viewModel().edit(edit);
        return screen.id();
    }
}
