package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Nothing that is typed or clicked is lost, on a network that delays each request by 300 ms. */
final class TypingTest extends InABrowser {

    private String tab;

    @BeforeEach
    void openOnASlowNetwork() {
        tab = edit(insertList("Groceries", "Tea", "Jam", "Rice"));
        browser.network(300, false);
    }

    @Test
    void quickItemsAndAnImmediateSaveAreAllStored() {
        browser.find("#new-item").sendKeys("milk", Keys.ENTER, "bread", Keys.ENTER, "eggs");
        browser.find("#add").click();
        save();

        assertThat(storedTitles()).containsExactly("Tea", "Jam", "Rice", "milk", "bread", "eggs");
    }

    @Test
    void answersThatArriveDuringTypingChangeNoLetter() {
        Actions typing = new Actions(browser.driver()).click(browser.find(row(0, ".tags")));
        "hot, a b,"
                .chars()
                .forEach(letter -> typing.sendKeys(Character.toString(letter)).pause(200));
        typing.perform();
        browser.awaitText("#sync", "Draft stored");
        browser.press(" c");

        assertThat(browser.values(row(0, ".tags"))).containsExactly("hot, a b, c");
        save();
        assertThat(storedTags()).containsExactly("a b", "c", "hot");
    }

    @Test
    void reloadKeepsTheFocusedFieldAndAnInvalidOne() {
        String tooLong = "x".repeat(201);
        browser.fill(row(0, ".title"), tooLong);
        browser.type("#new-item", "half typ");
        browser.type("#name", "Shopping");

        browser.driver().navigate().refresh();
        browser.awaitAnswers();

        assertThat(browser.values("#name, #new-item, " + row(0, ".title")))
                .containsExactly("Shopping", tooLong, "half typ");
        assertThat(browser.texts(row(0, ".error"))).containsExactly("Use at most 200 characters.");
        browser.type(row(0, ".title"), "Chai");
        save();
        assertThat(storedNames()).containsExactly("Shopping");
        assertThat(storedTitles()).containsExactly("Chai", "Jam", "Rice", "half typ");
    }

    @Test
    void editsWaitWhileOfflineAndALostAnswerAppliesNothingTwice() {
        browser.network(0, true);
        browser.type("#name", "Shopping");
        browser.awaitText("#sync", "Offline");
        browser.network(300, false);
        browser.awaitText("#sync", "Draft stored");

        browser.driver()
                .executeScript(
                        "const real = fetch; fetch = async (...all) => { const answer = await real(...all);"
                                + " if (all[0].endsWith('/items')) { fetch = real; throw new Error('lost'); } return answer; }");
        browser.find("#new-item").sendKeys("once", Keys.ENTER);
        browser.awaitText("#sync", "Offline");
        save();

        assertThat(storedNames()).containsExactly("Shopping");
        assertThat(storedTitles()).containsExactly("Tea", "Jam", "Rice", "once");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 300})
    void doubleClickRemovesOneItem(int latency) {
        browser.network(latency, false);

        new Actions(browser.driver())
                .moveToElement(browser.find(row(0, ".remove")))
                .click()
                .pause(200)
                .click()
                .perform();
        save();

        assertThat(storedTitles()).containsExactly("Jam", "Rice");
    }

    @Test
    void tabWhoseDuplicateHasMovedOnKeepsItsTextAndSavesOnlyWhatItHasShown() {
        browser.openTab(browser.driver().getCurrentUrl());
        browser.click(row(0, ".remove"));

        browser.switchTo(tab);
        browser.driver()
                .executeScript(
                        "arguments[0].value = 'Honey'; arguments[0].dispatchEvent(new Event('input', {bubbles: true})); arguments[1].click()",
                        browser.find(row(1, ".title")),
                        browser.find("#save"));
        browser.awaitText("#notice", "Another tab");

        assertThat(browser.values(".title")).containsExactly("Honey", "Rice");
        assertThat(storedTitles()).containsExactly("Tea", "Jam", "Rice");
        save();
        assertThat(storedTitles()).containsExactly("Honey", "Rice");
    }

    @Test
    void outdatedTabCanCancel() {
        browser.openTab(browser.driver().getCurrentUrl());
        browser.fill("#name", "Never stored");

        browser.switchTo(tab);
        browser.click("#cancel");

        browser.awaitText("#lists", "Groceries");
        assertThat(browser.texts("#drafts")).isEmpty();
    }

    @Test
    void editAfterTheDuplicateHasSavedIsNotReportedAsSaved() {
        browser.openTab(browser.driver().getCurrentUrl());
        browser.type("#name", "First");
        save();

        browser.switchTo(tab);
        browser.type("#name", "Second");
        browser.find("#save").click();

        browser.awaitText("#notice", "was not saved");
        assertThat(browser.values("#name")).containsExactly("Second");
        assertThat(storedNames()).containsExactly("First");
    }
}
