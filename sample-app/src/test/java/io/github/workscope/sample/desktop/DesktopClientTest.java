package io.github.workscope.sample.desktop;

import static io.github.workscope.testui.Display.eventually;
import static io.github.workscope.testui.UiThread.FX;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.sample.TodoApplication;
import io.github.workscope.sample.TodoDatabase;
import io.github.workscope.test.ScopeProbe;
import io.github.workscope.test.WorkscopeExtension;
import io.github.workscope.testui.Display;
import io.github.workscope.testui.UncaughtFailures;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.stage.Stage;
import org.hibernate.SessionFactory;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;

/** The JavaFX client, worked by a robot. */
@SpringBootTest(
        classes = {TodoApplication.class, Windows.class},
        webEnvironment = WebEnvironment.NONE,
        properties = "workscope.viewmodel.lock-timeout=200ms")
@ExtendWith({Display.class, WorkscopeExtension.class, UncaughtFailures.class})
class DesktopClientTest extends TodoDatabase {

    @Autowired
    private Windows windows;

    @AfterEach
    void closeWindows(ScopeProbe probe) {
        FxUser.hideAllWindows();
        eventually().until(() -> probe.openScopes() == 0);
    }

    @Test
    void ofTwoEditorsOnlyTheOneThatSavesIsStored() {
        insertList("Home", "Sweep");
        insertList("Work", "Mail");
        FxUser overview = overview().click("Home (0 of 1 done)").click("Edit");
        FxUser first = FxUser.at("Home");
        overview.click("Work (0 of 1 done)").click("Edit");
        FxUser second = FxUser.at("Work");
        first.type("#name", "House").type("#newItem", "Dust").click("Add").seesTitle("* House");
        second.type("#name", "Office").type("#newItem", "Call").click("Add").seesTitle("* Office");
        assertThat(storedNames()).containsExactly("Home", "Work");

        first.click("Save").seesTitle("House");
        second.pressCloseButton();
        FxUser.at("Unsaved changes").click("Discard");
        second.seesItClose();

        overview.sees("House (0 of 2 done)", "Work (0 of 1 done)");
        assertThat(storedNames()).containsExactly("House", "Work");
        assertThat(storedTitles()).containsExactly("Sweep", "Dust", "Mail");
    }

    @Test
    void duplicateNameKeepsWhatWasTypedAndTheCorrectedSaveSucceeds() {
        insertList("Home");
        FxUser overview = overview().click("New list");
        FxUser editor = FxUser.at("* New list").type("#name", "Home");
        editor.type("#newItem", "Dig").click("Add").type("#newItem", "Half typed");

        editor.click("Save").sees("Another list has that name.", "Dig").seesTitle("* Home");
        editor.seesIn("#name", "Home").seesIn("#newItem", "Half typed");
        assertThat(storedTitles()).isEmpty();

        editor.type("#name", "Garden").click("Save").seesTitle("Garden").seesNo("Another list has that name.");
        overview.sees("Garden (0 of 1 done)");
        assertThat(storedNames()).containsExactly("Home", "Garden");
        assertThat(storedTitles()).containsExactly("Dig");
    }

    @Test
    void closingOffersToStayAndKeepsTheWindowUntilASaveSucceeds() {
        FxUser editor = edit(insertList("Home")).type("#name", "");

        editor.click("Close");
        FxUser.at("Unsaved changes").click("Stay").seesItClose();
        editor.click("Close");
        FxUser.at("Unsaved changes").click("Save");
        editor.sees("name must not be blank").type("#name", "House");
        assertThat(storedNames()).containsExactly("Home");

        editor.click("Close");
        FxUser.at("Unsaved changes").click("Save");
        editor.seesItClose();
        assertThat(storedNames()).containsExactly("House");
    }

    @Test
    void cancellingTheItemDialogKeepsTheEditorsOtherEdits() {
        FxUser editor = edit(insertList("Home", "Sweep", "Dust")).type("#name", "House");
        editor.click("Dust").click("#editItem");
        FxUser.at("Item").type("#title", "Mop").type("#tags", "wet").click("OK").seesItClose();

        editor.click("Sweep").click("#editItem");
        FxUser dialog = FxUser.at("Item").type("#title", "Burn").type("#tags", "hot");
        editor.sees("Burn  [hot]");
        dialog.click("Cancel").seesItClose();

        editor.sees("Sweep", "Mop  [wet]").seesTitle("* House").click("Save").seesTitle("House");
        assertThat(storedNames()).containsExactly("House");
        assertThat(storedTitles()).containsExactly("Sweep", "Mop");
        assertThat(stored("select tag from todo_item_tag")).containsExactly("wet");
    }

    @Test
    void itemsCanBeTickedMovedAndRemoved() {
        FxUser editor = edit(insertList("Home", "Sweep", "Dust", "Mop", "Wash"));

        editor.click("#items .check-box").seesTitle("* Home");
        editor.click("Dust").click("Remove").seesNo("Dust");
        editor.click("Wash").click("Up").click("Up").click("Down").click("Archived");
        editor.click("Save").seesTitle("Home");

        assertThat(storedTitles()).containsExactly("Sweep", "Wash", "Mop");
        assertThat(stored("select title from todo_item where done")).hasSize(1);
        assertThat(stored("select name from todo_list where archived")).containsExactly("Home");
    }

    @Test
    void conflictIsResolvedByKeepingMine() {
        long id = insertList("Home");
        FxUser first = edit(id).type("#name", "House");
        FxUser second = edit(id).type("#name", "Flat");
        first.click("Save").seesTitle("House");

        second.click("Save").sees("Keep mine", "Flat", "House");
        assertThat(storedNames()).containsExactly("House");

        second.click("Keep mine").seesNo("Keep mine").click("Save").seesTitle("Flat");
        assertThat(storedNames()).containsExactly("Flat");
    }

    @Test
    void conflictMetOnClosingIsResolvedByTakingTheirs() {
        FxUser editor = edit(insertList("Home")).type("#name", "Flat");
        DATABASE.observer().update("update todo_list set name = 'House', version = version + 1");

        editor.pressCloseButton();
        FxUser.at("Unsaved changes").click("Save");
        editor.click("Take theirs").seesIn("#name", "House").seesTitle("House");
        editor.pressCloseButton();

        editor.seesItClose();
        assertThat(storedNames()).containsExactly("House");
    }

    @Test
    void listWindowPagesAndSearches() {
        for (char letter = 'A'; letter <= 'K'; letter++) {
            insertList("Plan " + letter);
        }

        FxUser overview = overview().sees("Plan A (0 of 0 done)").seesNo("Plan K (0 of 0 done)");
        overview.click("Next").sees("Plan K (0 of 0 done)").click("Previous").sees("Plan A (0 of 0 done)");
        overview.type("#search", "n c").seesNo("Plan A (0 of 0 done)").sees("Plan C (0 of 0 done)");
    }

    @Test
    void editorOfADeletedListSaysSoAndCloses() {
        FxUser editor = new FxUser(FX.call(() -> windows.openEditor(list -> list.load(404))));

        editor.sees("This list has been deleted.").click("Close").seesItClose();
    }

    @Test
    void twoHundredClosedWindowsLeaveNoScreenSessionOrViewModel(
            ScopeProbe probe, @Autowired EntityManagerFactory factory, @Autowired EntityManager entityManager) {
        long id = insertList("Home", "Sweep");
        Statistics statistics = factory.unwrap(SessionFactory.class).getStatistics();
        statistics.clear();
        statistics.setStatisticsEnabled(true);
        List<WeakReference<Object>> made = new CopyOnWriteArrayList<>();

        for (int i = 0; i < 200; i++) {
            openAndClose(id, i % 40 == 0, entityManager, made);
        }

        eventually().until(() -> probe.openScopes() == 0);
        statistics.setStatisticsEnabled(false);
        assertThat(statistics.getSessionCloseCount())
                .isGreaterThanOrEqualTo(200)
                .isEqualTo(statistics.getSessionOpenCount());
        assertThat(made).hasSize(600);
        // JavaFX remembers the window that last had the focus and the pointer.
        clickInAnotherWindow();
        eventually().untilAsserted(() -> {
            System.gc();
            assertThat(made.stream()
                            .filter(reference -> !reference.refersTo(null))
                            .count())
                    .as("view models, sessions and entities still on the heap")
                    .isZero();
        });
        assertThat(storedNames()).containsExactly("Home");
    }

    private void openAndClose(long id, boolean edited, EntityManager entityManager, List<WeakReference<Object>> made) {
        FxUser editor = new FxUser(FX.call(() -> windows.openEditor(list -> {
            list.load(id);
            Object session = entityManager.unwrap(SessionImplementor.class).getPersistenceContext();
            List.of(AopProxyUtils.getSingletonTarget(list), session, list.getList())
                    .forEach(object -> made.add(new WeakReference<>(object)));
        })));
        editor.seesTitle("Home");
        if (edited) {
            editor.type("#name", "Lost").click("Close");
            FxUser.at("Unsaved changes").click("Discard");
        } else {
            editor.pressCloseButton();
        }
        editor.seesItClose();
    }

    private static void clickInAnotherWindow() {
        new FxUser(FX.call(() -> {
                    Stage stage = new Stage();
                    stage.setScene(new Scene(new Button("Elsewhere")));
                    stage.show();
                    return stage;
                }))
                .click("Elsewhere");
    }

    private FxUser overview() {
        return new FxUser(FX.call(windows::openOverview));
    }

    private FxUser edit(long id) {
        return new FxUser(FX.call(() -> windows.openEditor(list -> list.load(id)))).sees("Saved");
    }
}
