package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.test.ScopeProbe;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.springframework.boot.test.web.server.LocalServerPort;

final class BrowserTest extends SampleTest {

    private static Browser browser;
    private static String blankTab;

    private final String site;

    BrowserTest(@LocalServerPort int port) {
        this.site = "http://127.0.0.1:" + port;
    }

    @BeforeAll
    static void startBrowser() {
        browser = Browser.start();
        blankTab = browser.driver().getWindowHandle();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void closeTabs(ScopeProbe probe) {
        browser.closeTabsExcept(blankTab);
        browser.until(() -> {
            probe.advanceTime(Duration.ofMinutes(30));
            return probe.openScopes() == 0;
        });
    }

    @Test
    void oneTabSavesWhileAnotherCancels() {
        String groceries = edit(insertList("Groceries", "Milk"));
        browser.fill("#name", "Shopping");
        String chores = edit(insertList("Chores", "Sweep"));
        browser.fill("#name", "Never stored");
        browser.click("#remove-0");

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
        browser.click("#done-0");
        browser.fill("#tags-3", "gear, hiking");
        browser.click("#remove-2");
        browser.click("#up-2");
        browser.type("#new-item", "Check the forecast");
        browser.click("#add");

        assertThat(browser.texts("#changes li"))
                .containsExactlyInAnyOrder(
                        "Rename “Weekend” to “Weekend at the lake”",
                        "Tick “Book the train”",
                        "Set the tags of “Pack walking boots” to gear, hiking",
                        "Remove item “Buy a map”",
                        "Reorder the items",
                        "Add item “Check the forecast”");
        assertThat(storedNames()).containsExactly("Weekend");
        browser.resize(1020, 520);
        browser.screenshot("editor");
        browser.resize(360, 1100);
        browser.screenshot("editor-phone");
        assertThat(browser.driver().executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);

        browser.type("#title-2", "Find a room");
        save();

        assertThat(storedTitles())
                .containsExactly("Book the train", "Pack walking boots", "Find a room", "Check the forecast");
        assertThat(storedTags()).containsExactly("gear", "hiking");
        assertThat(stored("select title from todo_item where done")).containsExactly("Book the train");
    }

    @ParameterizedTest
    @CsvSource({"mine,Second", "theirs,First"})
    void conflictIsShownSideBySideAndResolved(String choice, String expected) throws IOException {
        long id = insertList("Groceries", "Milk");
        String first = edit(id);
        String second = edit(id);
        browser.fill("#name", "Second");
        browser.fill("#title-0", "Oat milk");
        browser.switchTo(first);
        browser.fill("#name", "First");
        save();

        browser.switchTo(second);
        browser.click("#save");
        browser.awaitText(".conflict", "Someone else changed");
        browser.screenshot("conflict");
        assertThat(browser.texts(".conflict td")).containsSubsequence("Second", "First");
        assertThat(storedTitles()).containsExactly("Milk");
        browser.click("#" + choice + "-0");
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
    void duplicatedTabSharesTheDraftAndTheOutdatedPageIsRefused() {
        String original = edit(insertList("Groceries", "Milk", "Bread"));
        browser.fill("#name", "Shopping");
        browser.openTab(browser.driver().getCurrentUrl());
        assertThat(browser.values("#name")).containsExactly("Shopping");
        browser.click("#remove-0");

        browser.switchTo(original);
        browser.click("#remove-0");
        browser.awaitText("#notice", "out of date");
        browser.driver().navigate().refresh();
        assertThat(browser.values(".title")).containsExactly("Bread");
        save();

        assertThat(storedTitles()).containsExactly("Bread");
    }

    @Test
    void doubleClickedSaveStoresOnce() {
        edit(insertList("Groceries"));
        browser.type("#new-item", "Eggs");

        new Actions(browser.driver()).doubleClick(browser.find("#save")).perform();

        browser.awaitText("#saved", "saved");
        assertThat(storedTitles()).containsExactly("Eggs");
    }

    @Test
    void rejectedValueIsShownAgainAndNotStoredByALaterSave() {
        edit(insertList("Groceries", "Milk"));
        browser.fill("#name", "Shopping");
        String tooLong = "x".repeat(201);

        browser.type("#title-0", tooLong);
        browser.click("#save");

        browser.awaitText(".problem", "The title of item 1");
        assertThat(browser.values(".title")).containsExactly(tooLong);
        assertThat(storedNames()).containsExactly("Groceries");
        browser.driver().navigate().refresh();
        save();
        assertThat(storedNames()).containsExactly("Shopping");
        assertThat(storedTitles()).containsExactly("Milk");
    }

    @Test
    void newListWithADuplicateNameKeepsItsDraft() {
        insertList("Chores");
        browser.openTab(site);
        browser.click("#new-list");
        browser.awaitText("#changes", "Add list");
        browser.fill("#name", "Chores");
        browser.type("#new-item", "Dust");

        browser.click("#save");
        browser.awaitText(".problem", "Another list has that name.");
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
        browser.fill("#title-0", text);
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
        browser.press(Keys.chord(Keys.SHIFT, Keys.TAB, Keys.TAB));
        browser.press(Keys.ENTER);
        browser.press(Keys.ENTER);
        browser.press(Keys.chord(Keys.SHIFT, Keys.TAB));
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

        browser.type("#title-299", "Last");
        save();

        assertThat(storedTitles()).hasSize(300).endsWith("Last");
    }

    @Test
    void overviewPagesAndSearches() throws IOException {
        IntStream.rangeClosed(10, 21).forEach(number -> insertList("List " + number, "Item"));
        insertList("Sale 100%");
        browser.openTab(site);
        assertThat(browser.texts("#lists li")).hasSize(10);
        browser.screenshot("overview");

        browser.click("nav a");
        browser.awaitText("nav", "Page 2 of 2");
        assertThat(browser.texts("#lists li a")).containsExactly("List 20", "List 21", "Sale 100%");

        browser.type("#search", "0%");
        browser.until(() -> browser.texts("#lists li a").equals(List.of("Sale 100%")));
    }

    private String edit(long list) {
        return browser.openTab(site + "/lists/" + list + "/edit");
    }

    private static void save() {
        browser.click("#save");
        browser.awaitText("#saved", "saved");
    }
}
