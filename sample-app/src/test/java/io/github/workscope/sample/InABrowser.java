package io.github.workscope.sample;

import io.github.workscope.test.ScopeProbe;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.test.web.server.LocalServerPort;

/** The sample in a real browser. Each test starts as a new visitor. */
abstract class InABrowser extends SampleTest {

    static Browser browser;
    private static String blankTab;

    String site;

    @BeforeEach
    void findSite(@LocalServerPort int port) {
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

    String edit(long list) {
        return browser.openTab(site + "/lists/" + list + "/edit");
    }

    static void save() {
        browser.click("#save");
        browser.awaitText("#saved", "saved");
    }

    /** Selects a part of an item's row. Positions count from 0. */
    static String row(int position, String part) {
        return "#editor ol li:nth-child(" + (position + 1) + ") " + part;
    }
}
