package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** Two tabs edit one list. The first saves, and the second meets its work. */
final class TwoTabsTest extends InABrowser {

    /** What a tab does to the list "Groceries" with the items A, B and C. Ticking and removing both concern A. */
    enum Edit {
        RENAME,
        ADD,
        REMOVE,
        REORDER,
        TICK
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RENAME  | RENAME  | mine   | Second    | A B C
            RENAME  | RENAME  | theirs | First     | A B C
            RENAME  | ADD     |        | First     | A B C Second
            RENAME  | REMOVE  |        | First     | B C
            RENAME  | REORDER |        | First     | B A C
            RENAME  | TICK    |        | First     | A+ B C
            ADD     | RENAME  |        | Second    | A B C First
            ADD     | ADD     |        | Groceries | A B C First Second
            ADD     | REMOVE  |        | Groceries | B C First
            ADD     | REORDER |        | Groceries | B A C First
            ADD     | TICK    |        | Groceries | A+ B C First
            REMOVE  | RENAME  |        | Second    | B C
            REMOVE  | ADD     |        | Groceries | B C Second
            REMOVE  | REMOVE  |        | Groceries | B C
            REMOVE  | REORDER |        | Groceries | B C
            REMOVE  | TICK    | theirs | Groceries | B C
            REORDER | RENAME  |        | Second    | A C B
            REORDER | ADD     |        | Groceries | A C B Second
            REORDER | REMOVE  |        | Groceries | C B
            REORDER | REORDER | mine   | Groceries | B A C
            REORDER | REORDER | theirs | Groceries | A C B
            REORDER | TICK    |        | Groceries | A+ C B
            TICK    | RENAME  |        | Second    | A+ B C
            TICK    | ADD     |        | Groceries | A+ B C Second
            TICK    | REMOVE  | mine   | Groceries | B C
            TICK    | REMOVE  | theirs | Groceries | A+ B C
            TICK    | REORDER |        | Groceries | B A+ C
            TICK    | TICK    |        | Groceries | A+ B C
            """)
    void everyPairOfEditsIsMergedOrAskedAbout(Edit theirs, Edit mine, String choice, String name, String items) {
        bothEdit(() -> make(theirs, "First", 2), () -> make(mine, "Second", 1));

        if (choice != null) {
            browser.awaitText(".conflict", "Someone else");
            assertThat(browser.texts(".conflict")).hasSize(1);
            browser.click("." + choice);
            assertThat(browser.values("#name")).containsExactly(name);
            assertThat(shownItems()).isEqualTo(items);
            browser.click("#save");
        }

        browser.awaitText("#lists", name);
        assertThat(storedNames()).containsExactly(name);
        assertThat(
                        String.join(
                                " ",
                                stored(
                                        "select title || case when done then '+' else '' end from todo_item order by item_order")))
                .isEqualTo(items);
        assertThat(
                        stored(
                                "select max(item_order) + 1 = count(*) and count(distinct item_order) = count(*) from todo_item"))
                .containsExactly("t");
    }

    @Test
    void conflictShowsJustTheCollisionAsItIsNowAndTakingTheirsKeepsOtherEdits() {
        bothEdit(() -> browser.type("#name", "First"), () -> {
            browser.type("#name", "Second");
            make(Edit.ADD, "Early", 0);
        });

        browser.fill("#name", "Third");
        make(Edit.ADD, "Late", 0);

        assertThat(browser.texts(".conflict th, .conflict td"))
                .containsExactly("", "Mine", "Theirs", "Name", "Third", "First");
        browser.click(".theirs");
        save();
        assertThat(storedNames()).containsExactly("First");
        assertThat(storedTitles()).containsExactly("A", "B", "C", "Early", "Late");
    }

    @Test
    void choiceIsAskedAgainIfTheyHaveChangedTheirSideSince() {
        bothEdit(() -> browser.type("#name", "First"), () -> browser.type("#name", "Second"));
        DATABASE.observer().update("update todo_list set name = 'Unseen', version = version + 1");

        browser.click(".mine");

        assertThat(browser.texts(".conflict td")).contains("Unseen");
    }

    @Test
    void conflictAndFieldErrorComeIntoViewOnAPhone() throws IOException {
        bothEdit(() -> browser.type("#name", "First"), () -> {
            browser.resize(360, 480);
            browser.type("#name", "Second");
        });
        assertThat(browser.isInView(".conflict")).isTrue();
        browser.screenshot("conflict-phone");

        browser.click(".mine");
        browser.fill("#name", " ");
        browser.click("#save");

        assertThat(browser.isInView("#name[aria-invalid=true]") && browser.isInView("#name-error"))
                .isTrue();
        browser.screenshot("error-phone");
    }

    @Test
    void deletedListIsSaidToBeDeletedUntilTheNextEdit() {
        edit(insertList("Groceries", "A"));
        browser.click(row(0, "[type=checkbox]"));
        DATABASE.observer().execute("delete from todo_item; delete from todo_list");

        browser.click("#save");
        assertThat(browser.texts("#problem")).singleElement().asString().contains("has deleted this list");
        browser.fill("#name", "Other");

        assertThat(browser.texts("#problem")).isEmpty();
    }

    private void bothEdit(Runnable theirs, Runnable mine) {
        long id = insertList("Groceries", "A", "B", "C");
        String first = edit(id);
        String second = edit(id);
        mine.run();
        browser.switchTo(first);
        theirs.run();
        save();
        browser.switchTo(second);
        browser.click("#save");
    }

    private static void make(Edit edit, String text, int raised) {
        switch (edit) {
            case RENAME -> browser.type("#name", text);
            case ADD -> browser.find("#new-item").sendKeys(text, Keys.ENTER);
            case REMOVE -> browser.click(row(0, ".remove"));
            case REORDER -> browser.click(row(raised, ".up"));
            case TICK -> browser.click(row(0, "[type=checkbox]"));
        }
        browser.awaitAnswers();
    }

    private static Object shownItems() {
        return browser.driver()
                .executeScript(
                        "return [...document.querySelectorAll('#editor ol li')]"
                                + ".map(row => row.querySelector('.title').value + (row.querySelector(':checked') ? '+' : '')).join(' ')");
    }
}
