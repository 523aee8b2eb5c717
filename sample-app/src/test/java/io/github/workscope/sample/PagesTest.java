package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.testdb.TestDatabase;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.web.server.LocalServerPort;

/** What a browser would not send, and what the first start shows. */
final class PagesTest extends SampleTest {

    private final HttpClient client = HttpClient.newBuilder()
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();
    private final String site;

    PagesTest(@LocalServerPort int port) {
        this.site = "http://127.0.0.1:" + port;
    }

    @Test
    void newDatabaseHasExampleLists() {
        TestDatabase fresh = TestDatabase.create();

        Flyway.configure().dataSource(fresh.unpooled()).load().migrate();

        assertThat(fresh.observer().queryForObject("select count(distinct list_id) from todo_item", Integer.class))
                .isEqualTo(3);
    }

    @Test
    void formWithoutACsrfTokenIsRefused() throws Exception {
        assertThat(post("/lists", "").statusCode()).isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource({
        "/lists/7/edit,404",
        "/lists/x/edit,400",
        "/edit,404",
        "/?page=-1,200",
        "/?page=2147483647,200",
        "/?search=%00,200"
    })
    void oddAddressGetsAPage(String path, int status) throws Exception {
        HttpResponse<String> page = get(path);

        assertThat(page.statusCode()).isEqualTo(status);
        assertThat(page.body()).contains("To-do");
    }

    @ParameterizedTest
    @CsvSource({
        "/edit/save,name=,422",
        "/edit/save,name=a%00b,422",
        "/edit/save,name=A&archived=perhaps,422",
        "/edit/save,name=A&items[0].title=Eggs&items[0].tags=0123456789012345678901234567890,422",
        "/edit/save,name=A&items[5].title=B,400",
        "/edit/save,name=A&items[0].title=B&items[1].title=C,400",
        "/edit/items/0/move/9,name=Groceries,400",
        "/edit/conflicts/0/KEEP_MINE,name=Groceries,400"
    })
    void badFormIsRefusedAndLosesNothing(String path, String fields, int status) throws Exception {
        String form = hiddenFields(get("/lists/" + insertList("Groceries", "Milk") + "/edit"));
        form = hiddenFields(post("/edit/items", form + "&name=Groceries&newItem=Eggs"));
        form = hiddenFields(post("/edit/items/0/remove", form + "&name=Groceries"));

        assertThat(post(path, form + "&" + Objects.toString(fields, "")).statusCode())
                .isEqualTo(status);

        post("/edit/save", form + "&name=Groceries&items[0].tags=");
        assertThat(storedNames()).containsExactly("Groceries");
        assertThat(storedTitles()).containsExactly("Eggs");
    }

    @Test
    void secondSaveOfAFinishedDraftLeadsToTheOverview() throws Exception {
        String form = hiddenFields(get("/lists/" + insertList("Groceries") + "/edit")) + "&name=Groceries&newItem=Eggs";

        post("/edit/save", form);

        assertThat(post("/edit/save", form).body()).contains("Your changes were saved.");
        assertThat(storedTitles()).containsExactly("Eggs");
    }

    @Test
    void routesTakePositionsInPlaceOfKeys() throws Exception {
        String form = hiddenFields(get("/lists/" + insertList("Groceries", "Milk", "Tea", "Jam") + "/edit"));
        DATABASE.observer().update("update todo_list set name = 'Theirs', version = 1");

        post("/edit/items/2/move/0", form + "&name=Mine&items[1].title=Chai&items[1].done=on&newItem=Eggs");
        post("/edit/items/1/remove", form);
        post("/edit/save", form);
        post("/edit/conflicts/0/KEEP_MINE", form);
        post("/edit/save", form + "&name=Mine");

        assertThat(storedNames()).containsExactly("Mine");
        assertThat(storedTitles()).containsExactly("Jam", "Chai", "Eggs");
    }

    /** Leaves the revision out, so that the fields stay good for the next request. */
    private static String hiddenFields(HttpResponse<String> page) {
        return Pattern.compile("name=\"(_csrf|_screen)\" value=\"([^\"]*)\"")
                .matcher(page.body())
                .results()
                .map(field -> field.group(1) + "=" + field.group(2))
                .collect(Collectors.joining("&"));
    }

    private HttpResponse<String> get(String path) throws Exception {
        return client.send(request(path).build(), BodyHandlers.ofString());
    }

    private HttpResponse<String> post(String path, String fields) throws Exception {
        HttpRequest.Builder request = request(path).header("Content-Type", "application/x-www-form-urlencoded");
        return client.send(request.POST(BodyPublishers.ofString(fields)).build(), BodyHandlers.ofString());
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(site + path)).header("Accept", "text/html");
    }
}
