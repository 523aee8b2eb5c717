package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Savepoint;
import io.github.workscope.conflicts.Basics.Code;
import io.github.workscope.conflicts.Children.Basket;
import io.github.workscope.conflicts.Children.Ledger;
import io.github.workscope.conflicts.Children.Line;
import io.github.workscope.conflicts.Children.Lines;
import io.github.workscope.conflicts.Children.Topic;
import io.github.workscope.conflicts.Identities.Car;
import io.github.workscope.conflicts.Identities.Invoice;
import io.github.workscope.conflicts.Identities.Motor;
import io.github.workscope.conflicts.Identities.Recipe;
import io.github.workscope.conflicts.Identities.Step;
import io.github.workscope.conflicts.Values.Person;
import io.github.workscope.conflicts.Values.Phone;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A screen's user cannot flush between edits, so a save must make sense of any series of additions and removals. */
class PendingChildrenTest extends OnEveryEngine {

    @Test
    void mergingANewChildWithADetachedOneReturnsACopy() {
        Topic parent = load(given(new Topic()));
        Topic detached = given(new Topic());
        screen.run(() -> {
            Topic child = new Topic().moveTo(parent);
            detached.moveTo(child);
            parent.children.set(0, entityManager.merge(child));
        });

        screen.save();

        assertThat(stored(
                        "select b.id from topic a join topic b on b.parent_id = a.id where a.parent_id = ?", parent.id))
                .containsExactly(detached.id.toString());
    }

    @Test
    void mergingANewChildThatItsParentHoldsStoresItOnce() {
        Basket basket = load(given(new Basket()));
        screen.run(() -> entityManager.merge(basket.add(new Line())).quantity = 2);

        screen.save();

        assertThat(stored("select quantity from line where basket_id = ?", basket.id))
                .containsExactly("2");
    }

    @Test
    void childThatIsSavedAndThenRemovedFromItsListIsNotStored() {
        Basket basket = load(given(new Basket()));
        Line line = screen.call(() -> bean(Lines.class).save(basket.add(newLine())));

        screen.run(() -> basket.remove(line));
        screen.save();

        assertThat(storedLines()).isEmpty();
    }

    @Test
    void childThatLeavesADeletedParentAndThenItsNewOneIsDeleted() {
        Basket first = loadBasketWithALine();
        Basket second = load(given(new Basket()));
        Line line = screen.call(() -> first.lines.get(0));

        screen.run(() -> move(line, second));
        screen.run(() -> entityManager.remove(first));
        screen.run(() -> second.remove(line));
        screen.save();

        assertThat(stored(first, "name")).isEmpty();
        assertThat(storedLines()).isEmpty();
    }

    @Test
    void childCanReplaceARemovedOneWithTheSameUniqueKey() {
        Basket basket = loadBasketWithALine();

        screen.run(() -> basket.remove(basket.lines.get(0)));
        screen.run(() -> basket.add(newLine()).quantity = 2);
        screen.save();

        assertThat(storedLines()).containsExactly(basket.id + " 2");
    }

    @Test
    void childOfANewParentCanMoveToAnother() {
        Basket other = load(given(new Basket()));
        Basket created = new Basket();
        Line line = created.add(newLine());

        screen.run(() -> entityManager.persist(created));
        screen.run(() -> move(line, other));
        screen.save();

        assertThat(stored(created, "name")).hasSize(1);
        assertThat(storedLines()).containsExactly(other.id + " 1");
    }

    @Test
    void parentIsDeletedAfterItsOneWayChildrenAreCleared() {
        Recipe created = new Recipe();
        created.steps.add(new Step());
        Recipe recipe = load(given(created));

        screen.run(() -> recipe.steps.clear());
        screen.run(() -> entityManager.remove(recipe));
        screen.save();

        assertThat(stored(recipe, "name")).isEmpty();
        assertThat(stored("select name from step where id = ?", created.steps.get(0).id))
                .isEmpty();
    }

    @Test
    void parentIsDeletedAfterItsIdClassChildrenAreCleared() {
        Invoice created = new Invoice();
        created.add(1);
        given(created);
        Invoice invoice = screen.call(() -> entityManager.find(Invoice.class, created.id));

        screen.run(() -> invoice.charges.clear());
        screen.run(() -> entityManager.remove(invoice));
        screen.save();

        assertThat(stored("select name from invoice where id = ?", created.id)).isEmpty();
        assertThat(stored("select place from charge where invoice_id = ?", created.id))
                .isEmpty();
    }

    @Test
    void mergedNewEntityWithEmbeddableElementsCanBeRemoved() {
        Person person = persistAndMergePerson();

        screen.run(() -> entityManager.remove(person));
        screen.save();

        assertThat(stored("select id from person where name = ?", unique)).isEmpty();
    }

    @Test
    void mergedNewEntityWithEmbeddableElementsCanBeReverted() {
        persistAndMergePerson();

        screen.revert();
        screen.save();

        assertThat(stored("select id from person where name = ?", unique)).isEmpty();
    }

    @Test
    void childThatIsSavedBeforeItJoinsAListGoesWhenItLeavesThatList() {
        Basket basket = load(given(new Basket()));
        Line line = screen.call(() -> bean(Lines.class).save(newLine()));
        screen.run(() -> basket.add(line));
        screen.run(() -> basket.remove(line));

        screen.save();

        assertThat(storedLines()).isEmpty();
    }

    @Test
    void newRowCanTakeTheIdOfADeletedOne() {
        Code old = given(new Code(unique, "old"));
        screen.run(() -> entityManager.remove(entityManager.find(Code.class, old.id)));

        screen.save(() -> entityManager.persist(new Code(unique, "new")));

        assertThat(stored("select name from code where id = ?", unique)).containsExactly("new");
    }

    @Test
    void childOfAOneToOneCanMoveToANewParentThatHasNoIdYet() {
        Car created = new Car();
        created.fit(new Motor());
        given(created);
        Car old = screen.call(() -> entityManager.find(Car.class, created.id));
        Car other = new Car();
        screen.run(() -> {
            entityManager.persist(other);
            other.fit(old.motor);
            old.motor = null;
        });

        screen.save();

        assertThat(stored("select car_id from motor where id = ?", created.motor.id))
                .containsExactly(other.id.toString());
    }

    @Test
    void childOfADetachedParentIsStored() {
        Basket detached = given(new Basket());
        screen.run(() -> entityManager.persist(detached.add(newLine())));

        screen.save();

        assertThat(storedLines()).containsExactly(detached.id + " 1");
    }

    @Test
    void childThatCascadesToItsNewParentIsStoredWithIt() {
        Ledger ledger = new Ledger();
        screen.run(() -> entityManager.persist(ledger.add(unique)));

        screen.save();

        assertThat(stored("select ledger_id from posting where name = ?", unique))
                .containsExactly(ledger.id.toString());
    }

    @Test
    void childCanMoveAcrossAQueryInsideASave() {
        Basket first = loadBasketWithALine();
        Basket second = load(given(new Basket()));

        screen.save(() -> {
            Line line = first.lines.remove(0);
            entityManager.createQuery("select count(*) from Note").getSingleResult();
            second.add(line);
        });

        assertThat(storedLines()).containsExactly(second.id + " 1");
    }

    @Test
    void undoKeepsChildrenThatEditsHaveMadeEqual() {
        Ledger created = new Ledger();
        created.add("a");
        created.add("b");
        Ledger ledger = load(given(created));
        screen.run(() -> ledger.postings.forEach(posting -> posting.name = "same"));
        Savepoint savepoint = screen.savepoint();
        screen.run(() -> ledger.add("cancelled"));

        savepoint.rollback();
        screen.save();

        assertThat(stored("select name from posting where ledger_id = ?", ledger.id))
                .containsExactly("same", "same");
    }

    private Person persistAndMergePerson() {
        Person person = Row.named(unique, new Person());
        person.phones.add(Phone.of("1"));
        screen.run(() -> entityManager.persist(person));
        return screen.call(() -> entityManager.merge(person));
    }

    private Line newLine() {
        return Row.named(unique, new Line());
    }

    private Basket loadBasketWithALine() {
        Basket basket = new Basket();
        basket.add(newLine());
        return load(given(basket));
    }

    private static void move(Line line, Basket target) {
        line.basket.remove(line);
        target.add(line);
    }

    private List<String> storedLines() {
        return stored("select basket_id, quantity from line where name = ?", unique);
    }
}
