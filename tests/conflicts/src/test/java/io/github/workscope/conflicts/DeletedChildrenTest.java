package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.WorkscopeException;
import io.github.workscope.conflicts.Children.Topic;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A parent's children are found by a query and deleted, as a derived delete does, and its unread list gets a new one. */
class DeletedChildrenTest extends OnEveryEngine {

    private Topic parent;

    @BeforeEach
    void storeAParentWithTwoChildren() {
        Topic stored = new Topic();
        List.of("a", "b").forEach(name -> Row.named(name, new Topic()).moveTo(stored));
        parent = load(given(stored));
    }

    @Test
    void plainHibernateReplacesThem() {
        they(theirs -> {
            deleteChildren(theirs);
            Row.named("new", new Topic()).moveTo(find(theirs, parent));
        });

        assertThat(storedChildren()).containsExactly("new");
    }

    @Test
    void soDoesAScreen() {
        screen.run(this::replaceChildren);

        assertThat(parent.children).extracting(child -> child.name).containsExactly("new");
        screen.save();
        assertThat(storedChildren()).containsExactly("new");
    }

    @Test
    void soDoesASaveThatIsRepeated() {
        screen.run(() -> deleteChildren(entityManager));
        assertThatIllegalStateException()
                .isThrownBy(() -> screen.save(() -> {
                    addChild();
                    entityManager.flush();
                    throw new IllegalStateException();
                }));

        screen.save(this::addChild);

        assertThat(storedChildren()).containsExactly("new");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void additionMayComeFirst(boolean inASave) {
        List<Topic> old = screen.call(() -> children(entityManager));
        Runnable work = () -> {
            addChild();
            old.forEach(entityManager::remove);
        };

        if (inASave) {
            screen.save(work);
        } else {
            screen.run(work);
            screen.save();
        }

        assertThat(storedChildren()).containsExactly("new");
        assertThat(parent.children).hasSize(1);
    }

    @Test
    void listThatHasBeenReadMustLetGoOfThemItself() {
        assertThat(parent.children).hasSize(2);
        screen.run(this::replaceChildren);

        assertThatExceptionOfType(WorkscopeException.class)
                .isThrownBy(screen::save)
                .withMessageContaining("Take it out");

        assertThat(storedChildren()).containsExactly("a", "b");
    }

    @Test
    void theyCanBeReplacedAgainAfterASave() {
        screen.save(this::replaceChildren);
        screen.run(this::replaceChildren);
        screen.save();

        assertThat(storedChildren()).containsExactly("new");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void deletedChildThatIHaveAddedToAListIsNotDroppedFromIt(boolean toItsOwn) {
        Topic next = load(given(new Topic()));
        Topic child = screen.call(() -> children(entityManager)).get(0);
        screen.run(() -> {
            if (toItsOwn) {
                entityManager.remove(child);
                parent.children.add(child);
            } else {
                next.children.add(child);
                child.parent = next;
                entityManager.remove(parent);
            }
        });

        assertThatExceptionOfType(WorkscopeException.class)
                .isThrownBy(screen::save)
                .withMessageContaining("Take it out");
    }

    @Test
    void undoBringsThemBackIntoTheList() {
        Savepoint before = screen.savepoint();
        for (Runnable undo : List.<Runnable>of(before::rollback, screen::revert)) {
            Topic child = screen.call(() -> deleteChildren(entityManager)).get(0);
            screen.run(this::addChild);

            undo.run();

            assertThat(screen.hasChanges()).isFalse();
            assertThat(screen.call(() -> entityManager.contains(child))).isTrue();
        }
        assertThat(parent.children).extracting(child -> child.name).containsExactlyInAnyOrder("a", "b");

        screen.save(() -> parent.children.clear());
        assertThat(storedChildren()).isEmpty();
    }

    @Test
    void childWhoseDeletionIsDroppedIsKept() {
        List<Topic> deleted = screen.call(() -> deleteChildren(entityManager));
        screen.run(this::addChild);

        screen.run(() -> entityManager.persist(deleted.get(0)));
        screen.resolve(deleted.get(1), Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(storedChildren()).containsExactly("a", "b", "new");
        assertThat(parent.children).hasSize(3).containsAll(deleted);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void childThatIsPersistedAgainIsAnOrdinaryOne(boolean thenLeaves) {
        Topic child = screen.call(() -> children(entityManager)).get(0);

        screen.run(() -> {
            parent.children.add(child);
            parent.children.remove(child);
            entityManager.remove(child);
            assertThat(parent.children).hasSize(1);
            entityManager.persist(child);
            if (thenLeaves) {
                parent.children.remove(child);
            }
        });
        screen.save();

        assertThat(storedChildren()).isEqualTo(thenLeaves ? List.of("b") : List.of("a", "b"));
    }

    @Test
    void queryFindsTheChildrenThatAreStoredUnlessASaveRunsIt() {
        Topic next = load(given(new Topic()));
        Topic moved = screen.call(() -> children(entityManager)).get(0);
        screen.run(() -> moved.parent = next);

        assertThat(screen.call(() -> children(entityManager))).contains(moved);
        screen.save(() -> deleteChildren(entityManager));

        assertThat(stored(moved, "parent_id")).containsExactly(next.id.toString());
        assertThat(storedChildren()).isEmpty();
    }

    private void replaceChildren() {
        deleteChildren(entityManager);
        addChild();
    }

    private void addChild() {
        Row.named("new", new Topic()).moveTo(parent);
    }

    private List<Topic> deleteChildren(EntityManager source) {
        List<Topic> children = children(source);
        children.forEach(source::remove);
        return children;
    }

    private List<Topic> children(EntityManager source) {
        return source.createQuery("from Topic where parent.id = :id order by name", Topic.class)
                .setParameter("id", parent.id)
                .getResultList();
    }

    private List<String> storedChildren() {
        return stored("select name from topic where parent_id = ? order by name", parent.id);
    }
}
