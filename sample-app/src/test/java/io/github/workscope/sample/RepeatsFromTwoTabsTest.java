package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A request that equals an earlier submission, when another tab has changed the draft since that one. */
final class RepeatsFromTwoTabsTest extends InABrowser {

    private String tab;

    @BeforeEach
    void open() {
        tab = edit(insertList("Groceries", "Tea", "Jam", "Rice"));
    }

    @Test
    void tickIsStoredIfAnotherTabHasMadeAndUndoneTheSameTick() {
        browser.openTab(browser.driver().getCurrentUrl());
        browser.click(row(0, "[type=checkbox]"));
        browser.awaitText("#sync", "Draft stored");
        browser.click(row(0, "[type=checkbox]"));
        browser.awaitText("#sync", "Draft stored");

        browser.switchTo(tab);
        browser.click(row(0, "[type=checkbox]"));
        browser.awaitText("#sync", "Draft stored");
        assertThat(browser.find(row(0, "[type=checkbox]")).isSelected()).isTrue();
        save();

        assertThat(DATABASE.observer().queryForList("select title from todo_item where done", String.class))
                .containsExactly("Tea");
    }

    @Test
    void saveThatWaitsBehindARepeatStoresNothingUnseen() {
        // The first answer is lost, and the request is not sent again until the test says so.
        browser.driver()
                .executeScript(
                        "const real = fetch; let lost = false; window.reconnect = () => fetch = real;"
                                + " fetch = async (...all) => { if (!lost) await real(...all); lost = true; throw new Error('lost'); }");
        browser.find(row(1, "[type=checkbox]")).click();
        browser.awaitText("#sync", "Offline");
        browser.openTab(browser.driver().getCurrentUrl());
        browser.click(row(0, ".remove"));

        browser.switchTo(tab);
        assertThat(browser.values(".title")).contains("Tea");
        browser.driver().executeScript("document.getElementById('save').click(); reconnect()");
        browser.until(() -> !String.join("", browser.texts("#notice, #saved")).isEmpty());

        assertThat(storedTitles()).containsExactly("Tea", "Jam", "Rice");
    }
}
