package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.workscope.testdb.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

final class RestartTest {

    @Test
    void draftOfAClosedTabIsResumedAfterARestart() throws IOException {
        TestDatabase database = TestDatabase.create();
        try (Browser browser = Browser.start()) {
            String blank = browser.driver().getWindowHandle();
            try (ConfigurableApplicationContext server = start(database.properties())) {
                browser.openTab(siteOf(server) + "/lists/2/edit");
                browser.fill("#name", "Dropped");
                browser.driver().get(siteOf(server) + "/lists/1/edit");
                browser.type("#name", "Shopping");
                browser.type(InABrowser.row(0, ".tags"), "cold");
                browser.type("#new-item", "Eggs");
                browser.awaitText("#sync", "Draft stored");
                assertThat(browser.driver().manage().getCookieNamed("SESSION").getExpiry())
                        .isInTheFuture();
                browser.driver().close();
                browser.switchTo(blank);
            }

            try (ConfigurableApplicationContext server = start(database.properties())) {
                browser.openTab(siteOf(server));
                assertThat(browser.texts("#drafts a")).containsExactly("Resume “Shopping”", "Resume “Dropped”");
                assertThat(browser.texts("#lists li:has(.mark) a")).containsExactly("Groceries", "Weekend trip");
                browser.resize(360, 640);
                browser.screenshot("drafts-phone");
                browser.click("#drafts li:last-child button");
                browser.until(() -> browser.texts("#drafts a").size() == 1);
                browser.click("#drafts a");
                browser.awaitText("#changes", "Shopping");
                browser.click("#save");
                browser.awaitText("#saved", "saved");
            }
        }
        assertThat(database.observer()
                        .queryForList(
                                "select name from todo_list union select title from todo_item union select tag from todo_item_tag",
                                String.class))
                .contains("Shopping", "Eggs", "cold", "Weekend trip");
    }

    @Test
    void databaseFileOfTheSecondSchemaOpensWithAllItsLists(@TempDir Path folder) {
        String url = "jdbc:h2:file:" + folder.resolve("todo") + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE";
        DataSource file = new DriverManagerDataSource(url, "todo", "todo");
        Flyway.configure().dataSource(file).target("2").load().migrate();
        new JdbcTemplate(file).update("insert into todo_list (version, name, archived) values (4, 'Mine', false)");

        try (ConfigurableApplicationContext server = start("spring.datasource.url=" + url)) {
            assertThat(server.getBean(Overview.class).find("", 0))
                    .extracting(Overview.Row::name, Overview.Row::total)
                    .containsExactly(
                            tuple("Groceries", 3), tuple("Mine", 0), tuple("Reading", 1), tuple("Weekend trip", 3));
        }
    }

    private static ConfigurableApplicationContext start(String... properties) {
        return SpringApplication.run(
                TodoApplication.class,
                Stream.concat(Stream.of(properties), Stream.of("server.port=0"))
                        .map(property -> "--" + property)
                        .toArray(String[]::new));
    }

    private static String siteOf(ConfigurableApplicationContext server) {
        return "http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port");
    }
}
