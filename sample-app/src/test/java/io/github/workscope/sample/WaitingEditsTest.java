package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** What the user does while earlier requests are still on their way. */
final class WaitingEditsTest extends InABrowser {

    private String tab;

    @BeforeEach
    void open() {
        tab = edit(insertList("Groceries", "Tea", "Jam", "Rice"));
    }

    @Test
    void saveThatIsClickedWhileAnOutdatedTabCatchesUpStoresNothingUnseen() {
        browser.openTab(browser.driver().getCurrentUrl());
        browser.click(row(0, ".remove"));
        browser.switchTo(tab);
        // The first request is refused as outdated. Save is clicked as the second leaves, with "Tea" still shown.
        browser.driver()
                .executeScript("const real = fetch; let sent = 0; fetch = (...all) => {"
                        + " if (++sent === 2) document.getElementById('save').click(); return real(...all); }");

        browser.find(row(1, "[type=checkbox]")).click();
        browser.until(() -> !String.join("", browser.texts("#notice, #saved")).isEmpty());

        assertThat(storedTitles()).containsExactly("Tea", "Jam", "Rice");
    }

    @Test
    void choiceThatWaitsBehindAnEditIsAskedAgainIfTheyHaveChangedTheirSide() {
        browser.fill("#name", "Mine");
        renameElsewhere("Seen");
        browser.click("#save");
        browser.awaitText(".conflict", "Seen");
        renameElsewhere("Unseen");

        browser.driver()
                .executeScript(
                        "arguments[0].click(); arguments[1].click()",
                        browser.find(row(0, "[type=checkbox]")),
                        browser.find(".mine"));
        browser.awaitAnswers();

        assertThat(browser.texts(".conflict td")).contains("Unseen");
    }

    @Test
    void leavingAsksWhileAnEditHasNotReachedTheDraft() {
        browser.network(0, true);
        browser.type("#name", "Shopping");
        browser.awaitText("#sync", "Offline");

        Object asks =
                browser.driver().executeScript("return !dispatchEvent(new Event('beforeunload', {cancelable: true}))");
        browser.network(0, false);
        browser.awaitText("#sync", "Draft stored");

        assertThat(asks).isEqualTo(true);
    }

    @Test
    void itemIsAddedOnceIfItsAnswerIsLostAndADuplicateTabMovesOn() {
        // The first answer is lost, and the request is not sent again until the test says so.
        browser.driver()
                .executeScript("const real = fetch; let lost = false; window.reconnect = () => fetch = real;"
                        + " fetch = async (...all) => { if (!lost && !all[0].endsWith('/items')) return real(...all);"
                        + " if (!lost) await real(...all); lost = true; throw new Error('lost'); }");
        browser.find("#new-item").sendKeys("once", Keys.ENTER);
        browser.awaitText("#sync", "Offline");
        browser.openTab(browser.driver().getCurrentUrl());
        browser.click(row(0, "[type=checkbox]"));

        browser.switchTo(tab);
        browser.driver().executeScript("reconnect()");
        browser.awaitText("#sync", "Draft stored");

        assertThat(browser.values(".title")).containsExactly("Tea", "Jam", "Rice", "once");
    }

    private static void renameElsewhere(String name) {
        DATABASE.observer().update("update todo_list set name = ?, version = version + 1", name);
    }
}
