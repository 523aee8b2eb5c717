package io.github.workscope.facestests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.facestests.Client.Tab;
import io.github.workscope.testbrowser.Browser;
import io.github.workscope.testbrowser.RunningLists;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FacesTest extends RunningLists {

    private static final String EDIT = "/edit.xhtml?id=1";
    private static final String ACTIONS = "/actions.xhtml";
    private static final String EXPIRED = "ViewExpiredException";

    private Client client;

    @BeforeEach
    void arrive() {
        client = new Client(url(""));
        client.get("/login?user=ann");
    }

    @AfterEach
    void logOut() {
        client.get("/logout");
        assertIdleWithScreens(0);
    }

    @Test
    void wholeEditInABrowser() throws IOException {
        try (Browser browser = new Browser("true")) {
            browser.open(url("/lists.xhtml"));
            browser.click("a[href$='id=1']");
            browser.fill("#name", "Chores");
            browser.click("#add");
            browser.fill("[id='items:2:title']", "Eggs");
            browser.click("#save");
            browser.awaitText("Another list has that name.");
            browser.screenshot("faces");
            assertNothingWritten();
            assertIdleWithScreens(1);

            browser.fill("#name", "Shopping");
            browser.click("#save");
            browser.awaitText("Shopping");
        }

        assertThat(storedName(1)).isEqualTo("Shopping");
        assertThat(storedItems()).containsExactly("Milk", "Bread", "Eggs");
        assertIdleWithScreens(0);
    }

    @Test
    void secondTabGetsAConflictResolvesItAndSaves() {
        Tab first = client.get(EDIT);
        Tab second = client.get(EDIT);

        first.type("name", "First").press("save");
        second = second.type("name", "Second").press("save");

        assertThat(second.text()).contains("Someone else has changed this list.");
        assertThat(storedName(1)).isEqualTo("First");
        second.press("mine");
        assertThat(storedName(1)).isEqualTo("Second");
        assertIdleWithScreens(0);
    }

    @Test
    void failedSaveKeepsWhatWasTypedAndTheCorrectedOneIsStoredOnce() {
        Tab tab = client.get(EDIT);
        tab.pressWithAjax("add");
        tab = tab.type("name", "Chores").press("save");

        assertThat(tab.text()).contains("Another list has that name.");
        assertThat(tab.value("name")).isEqualTo("Chores");
        assertNothingWritten();

        tab.type("name", "Shopping").type("items:2:title", "Eggs").press("save");
        assertThat(tab.press("save").text()).as("a second click").contains(EXPIRED);
        assertThat(storedName(1)).isEqualTo("Shopping");
        assertThat(storedItems()).containsExactly("Milk", "Bread", "Eggs");
    }

    @Test
    void cancelWritesNothingAndEndsTheScreen() {
        Tab tab = client.get(EDIT).type("name", "Cancelled");
        assertThat(tab.pressWithAjax("add").text()).contains("Cancelled", "New item");

        assertThat(tab.press("cancel").text()).contains("Groceries");

        assertIdleWithScreens(0);
        assertThat(tab.press("save").text()).contains(EXPIRED);
        assertThat(tab.pressWithAjax("add").text()).contains(EXPIRED);
        assertNothingWritten();
    }

    @Test
    void viewThatIsForwardedToSeesNothingOfTheLastScreen() {
        Tab lists = client.get(ACTIONS).type("name", "Left").press("forward");
        assertThat(lists.text()).contains("Groceries").doesNotContain("Left");
        assertIdleWithScreens(0);

        Tab next = client.get(ACTIONS).type("name", "Left").press("next");
        assertThat(next.text()).contains("Nothing is loaded.");
        assertThat(next.press("save").text()).contains("<h1>Lists</h1>");
        assertIdleWithScreens(0);
        assertNothingWritten();
    }

    @Test
    void redirectToTheSameViewStartsAfresh() {
        Tab again = client.get(ACTIONS).type("name", "Left").press("again");

        assertThat(again.value("name")).isEqualTo("Groceries");
        assertIdleWithScreens(1);
    }

    @Test
    void injectedViewModelsAndRebuiltComponentsShareTheViewsScreen() {
        Tab tab = client.get(ACTIONS).type("title1", "Rye").press("apply");
        assertIdleWithScreens(1);
        assertNothingWritten();

        tab.press("saveOnly").type("name", "Shopping").press("save");

        assertThat(storedItems()).containsExactly("Milk", "Rye");
        assertThat(storedName(1)).isEqualTo("Shopping");
    }

    @Test
    void viewModelThatIsUsedBeforeTheViewExistsKeepsItsScreen() {
        client.get("/early.xhtml").type("name", "Shopping").press("save");

        assertThat(storedName(1)).isEqualTo("Shopping");
        assertIdleWithScreens(0);
    }

    @Test
    void otherBeansWritesWaitForTheSaveUnlessTheyCommitThemselves() {
        client.get(ACTIONS).press("chores").press("forward");
        assertNothingWritten();

        client.get(ACTIONS).type("name", "Left").press("choresAtOnce").press("forward");
        assertThat(storedName(1)).isEqualTo("Groceries");
        assertThat(storedName(2)).isEqualTo("Duties");
    }

    @Test
    void inputThatAValidatorRejectsIsShownAgainAndNotSaved() {
        Tab tab =
                client.get(EDIT).type("name", "").type("items:0:title", "Oats").press("save");

        assertThat(tab.text()).contains("Value is required");
        assertThat(tab.value("items:0:title")).isEqualTo("Oats");
        assertNothingWritten();
    }

    @Test
    void inputThatAnActionRejectsIsShownAgainAndNeverSaved() {
        Tab tab = client.get(ACTIONS).type("title0", "Oats").press("apply");

        tab = tab.type("name", "Rejected").press("reject");
        assertThat(tab.value("name")).isEqualTo("Rejected");
        assertThat(tab.press("rejectAndSave").text()).contains("validation rejected some of this request's input");
        assertNothingWritten();

        tab.press("saveOnly");
        assertThat(storedName(1)).isEqualTo("Groceries");
        assertThat(storedItems()).containsExactly("Oats", "Bread");
    }

    @Test
    void inputThatIsRejectedAfterAListenerHasSavedIsDroppedToo() {
        Tab tab = client.get(ACTIONS).type("title0", "Oats").press("apply");

        tab = tab.type("autosave", "on").type("name", "Rejected").press("reject");
        assertThat(storedItems()).containsExactly("Oats", "Bread");
        tab.press("saveOnly");

        assertThat(storedName(1)).isEqualTo("Groceries");
    }

    @Test
    void inputThatIsRejectedAfterAListenerHasRevertedIsDroppedToo() {
        Tab tab = client.get(ACTIONS).type("reset", "on").type("name", "Rejected");

        tab.press("reject").press("saveOnly");

        assertNothingWritten();
    }

    @Test
    void inputThatIsRejectedAfterTheScreenHasValidatedItIsDroppedToo() {
        Tab tab = client.get(ACTIONS).type("name", "Rejected");

        tab.press("validateAndReject").press("saveOnly");

        assertNothingWritten();
    }

    @Test
    void failedSaveThatIsReportedAsInvalidKeepsTheInput() {
        Tab tab = client.get(ACTIONS).type("title0", "Oats");
        client.get(ACTIONS).type("name", "Theirs").press("save");
        tab.type("name", "Mine").press("saveAndReject");

        assertThat(tab.press("saveOnly").text()).contains("SaveConflictException");
    }

    @Test
    void failedActionLetsGoOfTheScreen() {
        Tab tab = client.get(ACTIONS).type("name", "Shopping");

        assertThat(tab.press("fail").text()).contains("The action failed");
        tab.press("save");

        assertThat(storedName(1)).isEqualTo("Shopping");
    }

    @Test
    void postbackToAnIdleScreenIsAnExpiredView() {
        Tab edit = client.get(EDIT);
        Tab rebuilt = client.get(ACTIONS);
        probe.advanceTime(Duration.ofMinutes(20));
        edit.pressWithAjax("add");
        probe.advanceTime(Duration.ofMinutes(20));

        assertThat(rebuilt.type("name", "Late").press("save").text()).contains(EXPIRED);
        assertIdleWithScreens(1);
        probe.advanceTime(Duration.ofMinutes(20));
        assertThat(edit.type("name", "Late").press("save").text()).contains(EXPIRED);
        assertIdleWithScreens(0);
        assertNothingWritten();
    }

    @Test
    void postbackAfterALogoutNeverGetsAFreshScreen() {
        Tab edit = client.get(EDIT);
        Tab built = client.get("/built.xhtml");
        client.get("/logout");

        assertThat(edit.press("save").text()).contains(EXPIRED);
        assertThat(built.press("save").text()).contains(EXPIRED);
        assertIdleWithScreens(0);
    }

    @Test
    void screenPassesThroughALoginButNotToAnotherUser() {
        client.get("/logout");
        Tab tab = client.get(ACTIONS);
        client.get("/login?user=bob");
        tab = tab.type("name", "Bob's").press("apply");
        assertThat(tab.value("name")).isEqualTo("Bob's");

        client.get("/login?user=eve");

        assertThat(tab.press("save").text()).contains(EXPIRED);
        assertNothingWritten();
    }

    @Test
    void capEvictsOnlyCleanScreensAndSpansAUsersSessions() {
        Tab edited = client.get(ACTIONS).type("name", "Kept").press("apply");
        Tab clean = client.get(EDIT);
        client.get(EDIT).pressWithAjax("add");
        client.get(EDIT).pressWithAjax("add");
        assertThat(clean.press("save").text()).contains(EXPIRED);

        Client elsewhere = new Client(url(""));
        elsewhere.get("/login?user=ann");
        assertThat(elsewhere.get(EDIT).text()).contains("its user has 3 screens open", "max-screens-per-user");

        edited.press("saveOnly");
        assertThat(storedName(1)).isEqualTo("Kept");
    }

    @Test
    void clientWithoutCookiesCannotPileUpScreens() {
        Client crawler = new Client(url(""));
        for (int i = 0; i < 5 * SCREENS_PER_USER; i++) {
            crawler.get("/built.xhtml");
            crawler.dropCookies();
        }
        assertThat(crawler.get("/built.xhtml").text()).contains("clients without cookies at its address");

        crawler.dropCookies();
        probe.advanceTime(Duration.ofMinutes(1));
        assertThat(crawler.get("/built.xhtml").text()).contains("Nothing is loaded.");
        assertIdleWithScreens(5 * SCREENS_PER_USER);
        probe.advanceTime(Duration.ofMinutes(30));
    }

    @Test
    void twoHundredPageViewsAndALogoutLeaveNothing() {
        client.get(ACTIONS).type("name", "Left").press("apply");
        for (int i = 0; i < 200; i++) {
            assertThat(client.get(EDIT).value("items:0:title")).isEqualTo("Milk");
        }
        assertIdleWithScreens(SCREENS_PER_USER);

        client.get("/logout");

        assertIdleWithScreens(0);
        assertNothingWritten();
    }

    @ParameterizedTest
    @ValueSource(strings = {"first", "second", "injected"})
    void durableViewModelIsRefused(String position) {
        assertThat(client.get("/durable.xhtml?as=" + position).text())
                .contains("cannot use Notes, because it is @Durable", "Remove @Durable");

        assertIdleWithScreens(0);
    }

    @Test
    void viewCanStillOpenADurableScreenOfItsOwn() {
        assertThat(client.get("/durable.xhtml?as=draft").text()).contains("No notes yet.");
    }

    @Test
    void viewThatCannotPostBackKeepsNoScreen() {
        assertThat(client.get("/formless.xhtml").text()).contains("Milk");
        assertThat(client.get("/edit.xhtml?id=404").text()).contains("NoSuchElementException");
        assertThat(client.get("/stateless.xhtml").text()).contains("Remove transient=\"true\"");

        assertIdleWithScreens(0);
    }
}
