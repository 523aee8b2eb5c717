package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Resolution;
import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.OptimisticLockingFailureException;

final class EditListTest extends SampleTest {

    private final Workscopes workscopes;

    EditListTest(@Autowired Workscopes workscopes) {
        this.workscopes = workscopes;
    }

    @Test
    void draftIsStoredOnlyBySave() {
        try (Screen<EditList> screen = edit(insertList("Groceries", "Milk", "Bread", "Jam"))) {
            EditList form = screen.viewModel();
            form.rename("Shopping");
            form.addItem("Eggs");
            form.moveItem(3, 0);
            form.tagItem(0, List.of("fresh"));
            form.removeItem(1);
            form.retitleItem(1, "Rye bread");
            form.tickItem(2, true);
            assertThat(form.hasChanges()).isTrue();
            assertThat(storedNames()).containsExactly("Groceries");
            assertThat(storedTitles()).containsExactly("Milk", "Bread", "Jam");

            form.save();

            assertThat(form.hasChanges()).isFalse();
            assertThat(storedNames()).containsExactly("Shopping");
            assertThat(storedTitles()).containsExactly("Eggs", "Rye bread", "Jam");
            assertThat(storedTags()).containsExactly("fresh");
            assertThat(stored("select title from todo_item where done")).containsExactly("Jam");
        }
    }

    @Test
    void newListIsStoredWhenItsScreenCompletes() {
        workscopes.use(EditList.class, form -> {
            form.create("Groceries");
            form.addItem("Milk");
            assertThat(storedNames()).isEmpty();
        });

        assertThat(storedNames()).containsExactly("Groceries");
        assertThat(storedTitles()).containsExactly("Milk");
    }

    @Test
    void oneScreenSavesWhileAnotherCancels() {
        try (Screen<EditList> saved = edit(insertList("Groceries"));
                Screen<EditList> cancelled = edit(insertList("Chores"))) {
            cancelled.viewModel().rename("Never stored");
            saved.viewModel().rename("Shopping");

            saved.complete();
            cancelled.discard();
        }

        assertThat(storedNames()).containsExactly("Shopping", "Chores");
    }

    @Test
    void duplicateNameKeepsTheDraftForACorrectedSave() {
        insertList("Chores");
        try (Screen<EditList> screen = edit(insertList("Groceries", "Milk"))) {
            EditList form = screen.viewModel();
            form.addItem("Eggs");
            form.rename("Chores");
            assertThat(form.save()).isFalse();
            assertThat(form.getProblem()).isEqualTo("Another list has that name.");
            assertThat(storedTitles()).containsExactly("Milk");

            form.rename("Shopping");
            form.save();
        }

        assertThat(storedNames()).containsExactly("Chores", "Shopping");
        assertThat(storedTitles()).containsExactly("Milk", "Eggs");
    }

    @Test
    void laterSaveOfTheSameListOverwritesNothing() {
        long id = insertList("Groceries");
        try (Screen<EditList> first = edit(id);
                Screen<EditList> second = edit(id)) {
            first.viewModel().rename("First");
            second.viewModel().rename("Second");
            first.complete();

            assertThatThrownBy(second::complete).isInstanceOf(OptimisticLockingFailureException.class);
            second.discard();
        }

        assertThat(storedNames()).containsExactly("First");
    }

    @Test
    void newListCanBeSavedAgain() {
        workscopes.use(EditList.class, form -> {
            form.create("Groceries");
            form.addItem("Milk");
            assertThat(form.save()).isTrue();
            form.addItem("Eggs");
        });

        assertThat(storedNames()).containsExactly("Groceries");
        assertThat(storedTitles()).containsExactly("Milk", "Eggs");
    }

    @Test
    void editOfAnItemThatWasDeletedCanBeDropped() {
        long id = insertList("Groceries", "Milk", "Bread");
        try (Screen<EditList> screen = edit(id)) {
            EditList form = screen.viewModel();
            form.tickItem(0, true);
            form.retitleItem(1, "Rye bread");
            changeElsewhere(id, theirs -> theirs.removeItem(0));

            assertThat(form.save()).isFalse();
            assertThat(form.getConflicts()).singleElement().matches(Comparison::gone);
            form.resolve(0, Resolution.TAKE_THEIRS);

            assertThat(form.save()).isTrue();
        }
        assertThat(storedTitles()).containsExactly("Rye bread");
    }

    private void changeElsewhere(long id, Consumer<EditList> change) {
        workscopes.use(EditList.class, form -> {
            form.load(id);
            change.accept(form);
        });
    }

    private Screen<EditList> edit(long id) {
        Screen<EditList> screen = workscopes.open(EditList.class);
        screen.viewModel().load(id);
        return screen;
    }
}
