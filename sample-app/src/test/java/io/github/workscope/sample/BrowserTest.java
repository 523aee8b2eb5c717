package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

final class BrowserTest extends InABrowser {

    @Test
    void oneTabSavesWhileAnotherCancels() {
        String groceries = edit(insertList("Groceries", "Milk"));
        browser.fill("#name", "Shopping");
        String chores = edit(insertList("Chores", "Sweep"));
        browser.fill("#name", "Never stored");
        browser.click(row(0, ".remove"));

        browser.switchTo(groceries);
        save();
        browser.switchTo(chores);
        browser.click("#cancel");
        browser.awaitText("#lists", "Chores");

        assertThat(storedNames()).containsExactly("Shopping", "Chores");
        assertThat(storedTitles()).containsExactly("Milk", "Sweep");
    }

    @Test
    void everyKindOfEditIsShownAsPendingAndThenSaved() throws IOException {
        edit(insertList("Weekend", "Book the train", "Find a room near the lake", "Buy a map", "Pack walking boots"));
        browser.fill("#name", "Weekend at the lake");
        browser.click(row(0, "[type=checkbox]"));
        browser.fill(row(3, ".tags"), "gear, hiking");
        browser.click(row(2, ".remove"));
        browser.click(row(2, ".up"));
        browser.type("#new-item", "Check the forecast");
        browser.click("#add");
        browser.fill(row(3, ".tags"), "morning");
        assertThat(browser.texts("#changes li"))
                .containsExactlyInAnyOrder(
                        "Rename “Weekend” to “Weekend at the lake”",
                        "Tick “Book the train”",
                        "Set the tags of “Pack walking boots” to gear, hiking",
                        "Remove item “Buy a map”",
                        "Reorder the items",
                        "Add item “Check the forecast”, with the tags morning");
        assertThat(storedNames()).containsExactly("Weekend");
        browser.resize(1020, 520);
        browser.screenshot("editor");
        browser.resize(360, 1100);
        browser.screenshot("editor-phone");
        assertThat(browser.driver().executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);

        browser.type(row(2, ".title"), "Find a room");
        save();

        assertThat(storedTitles())
                .containsExactly("Book the train", "Pack walking boots", "Find a room", "Check the forecast");
        assertThat(storedTags()).containsExactly("gear", "hiking", "morning");
        assertThat(stored("select title from todo_item where done")).containsExactly("Book the train");
    }

    @ParameterizedTest
    @CsvSource({"mine,Second", "theirs,First"})
    void conflictIsShownSideBySideAndResolved(String choice, String expected) throws IOException {
        long id = insertList("Groceries", "Milk");
        String first = edit(id);
        String second = edit(id);
        browser.fill("#name", "Second");
        browser.fill(row(0, ".title"), "Oat milk");
        browser.switchTo(first);
        browser.fill("#name", "First");
        save();

        browser.switchTo(second);
        browser.click("#save");
        browser.awaitText(".conflict", "Someone else changed");
        browser.screenshot("conflict");
        assertThat(browser.texts(".conflict td")).containsSubsequence("Second", "First");
        assertThat(storedTitles()).containsExactly("Milk");
        browser.click("." + choice);
        assertThat(browser.values("#name")).containsExactly(expected);
        save();

        assertThat(storedNames()).containsExactly(expected);
        assertThat(storedTitles()).containsExactly("Oat milk");
    }

    @Test
    void reloadAndBackShowTheDraftUntilItEnds() {
        edit(insertList("Groceries", "Milk"));
        browser.fill("#name", "Shopping");
        browser.driver().navigate().refresh();
        assertThat(browser.values("#name")).containsExactly("Shopping");

        browser.type("#new-item", "Eggs");
        browser.click("#add");
        browser.click("header a");
        browser.awaitText("#lists", "Groceries");
        browser.driver().navigate().back();
        browser.awaitText("#changes", "Eggs");
        assertThat(browser.values(".title")).containsExactly("Milk", "Eggs");

        save();
        browser.driver().navigate().back();
        browser.awaitText("#explanation", "its changes were saved");
        assertThat(storedTitles()).containsExactly("Milk", "Eggs");
    }

    @Test
    void doubleClickedSaveStoresOnce() {
        edit(insertList("Groceries"));
        browser.type("#new-item", "Eggs");

        new Actions(browser.driver()).doubleClick(browser.find("#save")).perform();

        browser.awaitText("#saved", "saved");
        assertThat(storedTitles()).containsExactly("Eggs");
        browser.driver().navigate().refresh();
        assertThat(browser.texts("#saved")).isEmpty();
    }

    @Test
    void duplicateNameIsShownBeforeSaveAndKeepsTheDraft() {
        insertList("Chores");
        browser.openTab(site);
        browser.click("#new-list");
        browser.awaitText("#changes", "Add list");
        browser.fill("#name", "Chores");
        assertThat(browser.texts("#name-error")).containsExactly("Another list has that name.");
        browser.type("#new-item", "Dust");
        browser.click("#save");
        assertThat(browser.values(".title")).containsExactly("Dust");
        browser.type("#name", "More chores");
        save();

        assertThat(storedNames()).containsExactly("Chores", "More chores");
        assertThat(storedTitles()).containsExactly("Dust");
    }

    @Test
    void markupQuotesAccentsAndEmojiComeBackAsTyped() {
        String text = "<b id=\"bold\">Crème</b> & 'thé', ${1+1} [[x]] 🥐";
        long id = insertList("Groceries", "Milk");
        edit(id);
        browser.fill("#name", text);
        browser.fill(row(0, ".title"), text);
        assertThat(browser.texts("#changes li")).contains("Rename “Milk” to “" + text + "”");
        assertThat(browser.texts("#bold")).isEmpty();

        save();
        assertThat(browser.texts("#lists a")).containsExactly(text);
        edit(id);

        assertThat(browser.values("#name, .title")).containsExactly(text, text);
        assertThat(storedTitles()).containsExactly(text);
    }

    @Test
    void keyboardAloneAddsTicksMovesAndSaves() {
        edit(insertList("Groceries", "Milk"));

        browser.find("#new-item").sendKeys("Eggs");
        browser.press(Keys.ENTER);
        browser.press("Jam", Keys.ENTER);
        browser.press(Keys.chord(Keys.SHIFT, Keys.TAB, Keys.TAB, Keys.TAB));
        browser.press(Keys.ENTER);
        browser.press(Keys.ENTER);
        browser.press(Keys.chord(Keys.SHIFT, Keys.TAB, Keys.TAB, Keys.TAB));
        browser.press(Keys.SPACE);
        browser.find("#save").sendKeys(Keys.ENTER);

        browser.awaitText("#saved", "saved");
        assertThat(storedTitles()).containsExactly("Jam", "Milk", "Eggs");
        assertThat(stored("select title from todo_item where done")).containsExactly("Jam");
    }

    @Test
    void editorWorksWithoutScripts() {
        long id = insertList("Groceries", "Milk");
        browser.openTab("about:blank");
        browser.driver().executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
        browser.driver().get(site + "/lists/" + id + "/edit");

        browser.type("#new-item", "Eggs");
        browser.click("#add");
        browser.awaitText("#changes", "Eggs");
        save();

        assertThat(storedTitles()).containsExactly("Milk", "Eggs");
    }

    @Test
    void listOfThreeHundredItemsCanBeEdited() {
        edit(insertList(
                "Long", IntStream.range(0, 300).mapToObj(n -> "Item " + n).toArray(String[]::new)));

        browser.type(row(299, ".title"), "Last");
        save();

        assertThat(storedTitles()).hasSize(300).endsWith("Last");
    }

    @Test
    void overviewPagesAndSearches() throws IOException {
        IntStream.rangeClosed(10, 21).forEach(number -> insertList("List " + number, "Item"));
        insertList("Sale 100%");
        insertList("apples");
        browser.openTab(site);
        assertThat(browser.texts("#lists li")).hasSize(10);
        assertThat(browser.texts("#lists li a")).startsWith("apples");
        browser.screenshot("overview");

        browser.click("nav a");
        browser.awaitText("nav", "Page 2 of 2");
        assertThat(browser.texts("#lists li a")).containsExactly("List 19", "List 20", "List 21", "Sale 100%");
        browser.driver().get(site + "/?page=99");
        assertThat(browser.texts("nav span")).containsExactly("Page 2 of 2");

        browser.type("#search", "0%");
        browser.until(() -> browser.texts("#lists li a").equals(List.of("Sale 100%")));
    }
}
