package io.github.workscope.vaadintests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.testbrowser.Browser;
import io.github.workscope.testbrowser.RunningLists;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WindowType;

/** Loading a page is slow, so the tests share one tab and move through Vaadin's router, as links do. */
class VaadinTest extends RunningLists {

    private static final String NAME = "vaadin-text-field input";
    private static final String OVERVIEW = "All lists";
    private static final String LIST_QUESTION = "Do you want to save";
    private static final String CHORES_QUESTION = "The chores have changed.";
    private static final String IDLE =
            "Object.values(window.Vaadin?.Flow?.clients ?? {}).every(client => !client.isActive?.())";
    private static final String FOLLOW_LINK = """
            const link = document.body.appendChild(document.createElement('a'));
            link.href = '/' + arguments[0];
            link.setAttribute('router-link', '');
            link.click();
            link.remove();
            """;

    /** Sends the two requests with which a new tab shows a route, and counts the answers that show it. */
    private static final String TWO_HUNDRED_TABS = """
            (async () => {
              let shown = 0;
              for (let n = 0; n < 200; n++) {
                const {appConfig} = await (await fetch('/?v-r=init&location=small&query=')).json();
                const data = {route: 'small', query: '', appShellTitle: '', historyState: {}, trigger: ''};
                const body = JSON.stringify({csrfToken: appConfig.uidl['Vaadin-Security-Key'], syncId: 0, clientId: 0,
                    rpc: [{type: 'event', node: 1, event: 'ui-navigate', data}]});
                const answer = await fetch('/?v-r=uidl&v-uiId=' + appConfig['v-uiId'], {method: 'POST', body});
                shown += (await answer.text()).includes('2 items');
              }
              return shown;
            })().then(arguments[0], failure => arguments[0]('' + failure));
            """;

    private static Browser browser;
    private static boolean loaded;

    @BeforeAll
    static void startBrowser() {
        browser = new Browser(IDLE);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void arrive() {
        if (!loaded) {
            browser.open(url("/"));
            browser.awaitText(OVERVIEW);
        }
        loaded = false;
    }

    @AfterEach
    void leave() {
        probe.advanceTime(Duration.ofHours(1));
    }

    @Test
    void failedSaveKeepsWhatWasTypedAndTheCorrectedOneIsStoredOnce() throws IOException {
        browser.click("a[href='edit/1']");
        browser.fill(NAME, "Chores");
        press("Add an item");
        press("Save");
        browser.awaitText("Another list has that name.");
        browser.awaitValue(NAME, "Chores");
        browser.screenshot("vaadin");
        assertNothingWritten();
        assertIdleWithScreens(1);

        browser.fill(NAME, "Shopping");
        press("Save");
        browser.awaitText("Saved.");

        assertThat(storedName(1)).isEqualTo("Shopping");
        assertThat(storedItems()).containsExactly("Milk", "Bread", "New item");
        leaveNoScreen();
    }

    @Test
    void secondTabGetsAConflictResolvesItAndSavesAndClosingATabEndsItsScreen() {
        edit("edit/1", "Mine");
        String mine = browser.driver().getWindowHandle();
        browser.driver().switchTo().newWindow(WindowType.TAB);
        browser.open(url("/edit/1"));
        browser.fill(NAME, "Theirs");
        press("Save");
        browser.awaitText("Saved.");
        browser.driver().close();
        browser.driver().switchTo().window(mine);
        assertIdleWithScreens(1);

        press("Save");
        browser.awaitText("Someone else has changed this list.");
        assertThat(storedName(1)).isEqualTo("Theirs");
        press("Keep mine");
        browser.awaitText("Saved.");

        assertThat(storedName(1)).isEqualTo("Mine");
        leaveNoScreen();
    }

    @Test
    void cancelWritesNothingAndAsksNothing() {
        edit("edit/1", "Cancelled");

        press("Cancel");

        assertBackWithNoScreen();
        assertNothingWritten();
    }

    @Test
    void leavingAsksAndStaysUntilTheSaveSucceeds() throws IOException {
        edit("edit/1", "Chores");
        go("");
        browser.awaitText(LIST_QUESTION);
        browser.screenshot("vaadin-leaving");
        answer("cancel");
        assertAt("/edit/1");

        go("");
        answer("confirm");
        browser.awaitText("Another list has that name.");
        assertAt("/edit/1");
        assertNothingWritten();

        browser.fill(NAME, "Shopping");
        go("");
        answer("confirm");
        assertBackWithNoScreen();
        assertThat(storedName(1)).isEqualTo("Shopping");
    }

    @Test
    void discardIsNotAskedAgainWhenTheTargetForwards() {
        edit("edit/1", "Discarded");

        go("forwarding");
        answer("reject");

        assertBackWithNoScreen();
        assertNothingWritten();
    }

    @Test
    void discardedLayoutStartsAfreshWhenTheTargetForwardsBackIntoIt() {
        go("framed?n=1");
        browser.awaitText("on page n=1.");
        press("Rename chores");
        go("home");
        answer(CHORES_QUESTION, "reject");
        browser.awaitText("on page .");

        press("Save chores");

        assertNothingWritten();
        leaveNoScreen();
    }

    @Test
    void routeAndItsLayoutAskInTurnAndEitherCanStay() {
        edit("framed-edit/1", "Discarded");
        press("Rename chores");
        go("");
        answer(LIST_QUESTION, "reject");
        answer(CHORES_QUESTION, "cancel");
        assertAt("/framed-edit/1");
        assertIdleWithScreens(2);

        go("");
        answer(LIST_QUESTION, "reject");
        answer(CHORES_QUESTION, "confirm");

        assertBackWithNoScreen();
        assertThat(storedName(1)).isEqualTo("Groceries");
        assertThat(storedName(2)).isEqualTo("Duties");
    }

    @Test
    void sameRouteWithAnotherParameterIsAnotherScreen() {
        edit("edit/1", "Discarded");
        go("edit/2");
        answer("reject");
        browser.awaitValue(NAME, "Chores");
        assertIdleWithScreens(1);

        browser.fill(NAME, "Duties");
        press("Save");
        browser.awaitText("Saved.");

        assertThat(storedName(1)).isEqualTo("Groceries");
        assertThat(storedName(2)).isEqualTo("Duties");
        leaveNoScreen();
    }

    @Test
    void listenersLazyGridsAndBackgroundWorkShareTheScreenThroughAPlainService() {
        go("presented");
        browser.awaitText("Milk of Groceries");
        clickOn("vaadin-grid-cell-content", "Milk of Groceries");
        press("Rename chores");
        press("In the background");
        browser.awaitText("Done.");
        assertNothingWritten();
        assertIdleWithScreens(1);

        press("Finish");

        assertBackWithNoScreen();
        assertThat(storedItems()).containsExactly("Clicked", "Bread");
        assertThat(storedName(1)).isEqualTo("Background");
        assertThat(storedName(2)).isEqualTo("Duties");
    }

    @Test
    void routeThatAPresenterNavigatesToIsOutsideItsScreenAndCommitsAsUsual() {
        go("presented");
        press("Leave");
        assertBackWithNoScreen();
        assertThat(browser.text()).contains("Groceries").doesNotContain("Left");
        assertNothingWritten();

        press("Rename chores");

        browser.until(() -> storedName(2).equals("Duties"));
    }

    @Test
    void presenterThatNavigatesWithChangesIsAskedToo() {
        go("asking");
        press("Leave");
        answer("confirm");

        assertBackWithNoScreen();
        assertThat(storedName(1)).isEqualTo("Left");
    }

    @Test
    void preservedRouteKeepsItsScreenForAReloadOnly() {
        edit("preserved/1", "Reloaded");
        browser.driver().navigate().refresh();
        browser.awaitValue(NAME, "Reloaded");
        assertIdleWithScreens(1);
        press("Save");
        browser.awaitText("Saved.");
        assertThat(storedName(1)).isEqualTo("Reloaded");

        browser.fill(NAME, "Discarded");
        go("preserved/1?again");
        answer("reject");
        browser.awaitValue(NAME, "Reloaded");
        assertIdleWithScreens(1);
        leaveNoScreen();
    }

    @Test
    void typingKeepsTheScreenOpenAndAnExpiredOneSaysSoUntilAReload() {
        edit("preserved/1", "Slow");
        probe.advanceTime(Duration.ofMinutes(20));
        browser.fill(NAME, "Slower");
        probe.advanceTime(Duration.ofMinutes(20));
        assertIdleWithScreens(1);

        probe.advanceTime(Duration.ofMinutes(20));
        press("Save");

        browser.awaitText("This page is no longer open.");
        assertNothingWritten();

        browser.driver().navigate().refresh();
        browser.awaitValue(NAME, "Groceries");
        leaveNoScreen();
    }

    @Test
    void layoutHasAScreenOfItsOwnForAsLongAsItIsShown() {
        go("framed?n=1");
        browser.awaitText("on page n=1.");
        press("Rename chores");
        go("framed?n=2");
        browser.awaitText("2 lists, 2 items on page n=2.");
        assertIdleWithScreens(2);

        go("");
        answer(CHORES_QUESTION, "confirm");

        assertBackWithNoScreen();
        assertThat(storedName(2)).isEqualTo("Duties");
    }

    @Test
    void navigationThatShowsSomethingElseLeavesNoScreen() {
        go("failing");
        browser.awaitText("No value present");
        go("long-lived");
        browser.awaitText("has scope 'vaadin-ui'");
        go("screenless");
        browser.awaitText("Screenless has no screen");
        go("forwarding");

        assertBackWithNoScreen();
    }

    @ParameterizedTest
    @ValueSource(strings = {"durable", "durable-second", "durable-injected"})
    void durableViewModelIsRefused(String route) {
        go(route);

        browser.awaitText("cannot use Notes, because it is @Durable");
        assertThat(browser.text()).contains("Remove @Durable");
        assertIdleWithScreens(0);
        leaveNoScreen();
    }

    @Test
    void twoHundredPageViewsAndALogoutLeaveNothing() {
        edit("preserved/1", "Kept");

        assertThat(browser.driver().executeAsyncScript(TWO_HUNDRED_TABS)).isEqualTo(200L);

        assertIdleWithScreens(SCREENS_PER_USER);
        press("Save");
        browser.awaitText("Saved.");
        assertThat(storedName(1)).as("the oldest screen had changes").isEqualTo("Kept");
        browser.fill(NAME, "Left");

        browser.driver().executeAsyncScript("fetch('/logout').then(() => arguments[0]())");

        assertIdleWithScreens(0);
        assertThat(storedName(1)).isEqualTo("Kept");
    }

    private void edit(String route, String name) {
        go(route);
        browser.awaitValue(NAME, "Groceries");
        browser.fill(NAME, name);
    }

    private void go(String route) {
        browser.driver().executeScript(FOLLOW_LINK, route);
    }

    private void press(String button) {
        clickOn("vaadin-button", button);
    }

    private void clickOn(String tag, String text) {
        browser.click(By.xpath("//" + tag + "[normalize-space() = '" + text + "']"));
    }

    private void answer(String button) {
        answer(LIST_QUESTION, button);
    }

    private void answer(String question, String button) {
        browser.awaitText(question);
        browser.click("vaadin-confirm-dialog[opened] [slot='" + button + "-button']");
        browser.until(() -> !browser.text().contains(question));
    }

    private void assertAt(String path) {
        browser.until(() -> url(path).equals(browser.driver().getCurrentUrl()));
    }

    private void leaveNoScreen() {
        go("");
        assertBackWithNoScreen();
    }

    private void assertBackWithNoScreen() {
        browser.awaitText(OVERVIEW);
        assertAt("/");
        assertIdleWithScreens(0);
        loaded = true;
    }
}
