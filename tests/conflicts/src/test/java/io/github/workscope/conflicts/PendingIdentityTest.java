package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.SaveRequiredException;
import io.github.workscope.WorkscopeException;
import io.github.workscope.conflicts.Identities.Book;
import io.github.workscope.conflicts.Identities.Charges;
import io.github.workscope.conflicts.Identities.Employee;
import io.github.workscope.conflicts.Identities.Employees;
import io.github.workscope.conflicts.Identities.Invoice;
import io.github.workscope.conflicts.Identities.Recipe;
import io.github.workscope.conflicts.Identities.Step;
import io.github.workscope.conflicts.Labels.IdentityLabel;
import io.github.workscope.conflicts.Labels.Post;
import io.github.workscope.conflicts.Labels.Posts;
import io.github.workscope.conflicts.Labels.TagEqualById;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An entity with an IDENTITY id has none until the save. */
class PendingIdentityTest extends OnEveryEngine {

    @Test
    void ownerOfALinkToAPendingEntityCanBePassedToItsRepository() {
        Post post = load(given(new Post()));
        IdentityLabel label = new IdentityLabel();

        screen.run(() -> {
            entityManager.persist(label);
            post.identityLabels.add(label);
            bean(Posts.class).save(post);
        });
        screen.save();

        assertThat(stored("select identity_labels_id from post_identity_labels where post_id = ?", post.id))
                .containsExactly(label.id.toString());
    }

    @Test
    void newEntityThatRefersToItselfSaves() {
        Employee boss = newEmployee();
        boss.manager = boss;

        screen.run(() -> bean(Employees.class).save(boss));
        screen.save();

        assertThat(stored("select manager_id from employee where name = ?", unique))
                .containsExactly(boss.id.toString());
    }

    @Test
    void derivedQueryMatchesNoStoredRowToAPendingEntity() {
        Employee unmanaged = given(new Employee());
        Employee managed = new Employee();
        managed.manager = unmanaged;
        given(managed);
        Employee pending = screen.call(() -> bean(Employees.class).save(newEmployee()));

        assertThat(screen.call(() -> bean(Employees.class).findByManager(pending)))
                .isEmpty();
        assertThat(stored("select id from employee where name = ?", unique)).isEmpty();
    }

    @Test
    void idClassChildOfAPendingParentSavesOrAsksForASave() {
        Invoice invoice = new Invoice();
        invoice.name = unique;
        screen.run(() -> entityManager.persist(invoice));

        try {
            screen.run(() -> bean(Charges.class).save(invoice.add(1)));
        } catch (SaveRequiredException refusal) {
            assertThat(stored("select id from invoice where name = ?", unique)).isEmpty();
            return;
        }
        screen.save();

        assertThat(stored("select place from charge join invoice on id = invoice_id where name = ?", unique))
                .containsExactly("1");
    }

    @Test
    void pendingEntitiesThatAreEqualByIdDrawAWarningOrARefusal() {
        Post post = load(given(new Post()));
        List<String> logged = new ArrayList<>(application.startupWarnings());

        try (Warnings warnings = new Warnings()) {
            warnings.listen();
            screen.run(() -> {
                for (TagEqualById tag : List.of(new TagEqualById(), new TagEqualById())) {
                    entityManager.persist(tag);
                    post.tags.add(tag);
                }
            });
            screen.save();
            logged.addAll(warnings.messages());
        } catch (WorkscopeException refusal) {
            assertThat(storedTags(post)).isEmpty();
            return;
        }

        assertThat(logged)
                .as("warnings, with %d of 2 links stored", storedTags(post).size())
                .anyMatch(message -> message.contains("TagEqualById"));
    }

    @Test
    void childAddedToAnUnversionedParentsOneWayListSaves() {
        Recipe created = new Recipe();
        created.steps.add(new Step());
        Recipe recipe = load(given(created));
        Step added = new Step();
        added.name = "mine";

        screen.run(() -> {
            recipe.steps.add(added);
            entityManager.persist(recipe);
        });
        screen.save();

        assertThat(stored("select name from step where recipe_id = ? order by id", recipe.id))
                .containsExactly("new", "mine");
    }

    @Test
    void childAddedToAnInverseOrderedListSaves() {
        Book created = new Book();
        created.add("A");
        Book book = load(given(created));

        screen.run(() -> {
            book.add("B");
            entityManager.persist(book);
        });
        screen.save();

        assertThat(stored("select place, name from chapter where book_id = ? order by place", book.id))
                .containsExactly("0 A", "1 B");
    }

    @Test
    void entityWithElementsThatOneSaveAddsAndDeletesLeavesNoRow() {
        Employee employee = newEmployee();
        employee.skills.add(unique);

        screen.save(() -> {
            Employees employees = bean(Employees.class);
            employees.delete(employees.save(employee));
        });

        assertThat(stored("select id from employee where name = ?", unique)).isEmpty();
        assertThat(stored("select employee_id from employee_skills where skills = ?", unique))
                .isEmpty();
    }

    private Employee newEmployee() {
        Employee employee = new Employee();
        employee.name = unique;
        return employee;
    }

    private List<String> storedTags(Post post) {
        return stored("select tags_id from post_tags where post_id = ?", post.id);
    }
}
