package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.SaveRequiredException;
import io.github.workscope.conflicts.Basics.Code;
import io.github.workscope.conflicts.Children.Category;
import io.github.workscope.conflicts.Children.Product;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;

/** A save deletes a row ahead of its turn only to free a unique key, and never from under the save's own work. */
class DeletionOrderTest extends OnEveryEngine {

    private Category old;
    private Category kept;
    private Product product;

    @BeforeEach
    void removeACategoryThatHasAProduct() {
        old = given(Row.named(unique, new Category()));
        kept = load(given(Row.named("other " + unique, new Category())));
        product = new Product();
        product.category = old;
        given(product);
        screen.run(() -> entityManager.remove(find(entityManager, old)));
    }

    @Test
    void workCanStillMoveTheRowsOfADeletedOne() {
        screen.run(() -> kept.name = "merged " + unique);

        screen.save(this::moveProducts);

        assertThat(stored(product, "category_id")).containsExactly(kept.id.toString());
        assertThat(stored(old, "name")).isEmpty();
    }

    @Test
    void newRowCanTakeADeletedOnesIdOnlyInsideASave() {
        given(new Code(unique, "old"));
        screen.run(() -> entityManager.remove(entityManager.find(Code.class, unique)));
        Runnable replace = () -> entityManager.persist(new Code(unique, "new"));

        assertThatThrownBy(() -> screen.run(replace))
                .isInstanceOf(SaveRequiredException.class)
                .hasMessageContaining("give a new Code the id of one that it has deleted");
        screen.save(replace);

        assertThat(stored("select name from code where id = ?", unique)).containsExactly("new");
    }

    @Test
    void rowsThatTheWorkMovesAreNotDeletedToFreeAKey() {
        screen.run(() -> kept.name = unique);

        assertThatThrownBy(() -> screen.save(this::moveProducts)).isInstanceOf(DataIntegrityViolationException.class);

        assertThat(stored(product, "category_id")).containsExactly(old.id.toString());
    }

    @Test
    void renamedRowTakesTheKeyOfADeletedOne() {
        screen.run(() -> kept.name = unique);

        screen.save();

        assertThat(stored("select id from category where name = ?", unique)).containsExactly(kept.id.toString());
    }

    private void moveProducts() {
        entityManager
                .createQuery("from Product where category.id = :id", Product.class)
                .setParameter("id", old.id)
                .getResultList()
                .forEach(found -> found.category = kept);
    }
}
