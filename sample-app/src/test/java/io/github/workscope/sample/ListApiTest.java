package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.web.server.LocalServerPort;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

final class ListApiTest extends SampleTest {

    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    private final int port;

    ListApiTest(@LocalServerPort int port) {
        this.port = port;
    }

    @Test
    void createdListIsStoredAndReturned() throws Exception {
        var created = send(
                "POST",
                "",
                "{'name': 'Café ☕', 'items': [{'title': 'Milk', 'tags': ['dairy', 'cold']}, {'title': 'Bread'}]}");

        assertThat(created.statusCode()).isEqualTo(201);
        assertThat(created.headers().firstValue("Location")).hasValue("/api/lists/1");
        assertThat(storedNames()).containsExactly("Café ☕");
        assertThat(storedTitles()).containsExactly("Milk", "Bread");
        assertThat(storedTags()).containsExactly("cold", "dairy");
        assertThat(json(send("GET", "/1", ""))).isEqualTo(json(created));
        assertThat(json(created).at("/items/0/tags/1").asString()).isEqualTo("dairy");
    }

    @Test
    void listsComeInPagesByName() throws Exception {
        for (int number = 150; number >= 100; number--) {
            insertList("List " + number);
        }

        assertThat(json(send("GET", "", "")).get("content")).hasSize(50);
        assertThat(json(send("GET", "?page=1", "")).at("/content/0/name").asString())
                .isEqualTo("List 150");
        assertProblem(send("GET", "?page=-1", ""), 400);
    }

    @Test
    void changedListIsStoredWithNoSaveCall() throws Exception {
        insertList("Groceries");

        var updated = send("PUT", "/1", "{'version': 0, 'name': 'Shopping', 'archived': true}");

        assertThat(json(updated).get("version").asInt()).isOne();
        assertThat(stored("select name from todo_list where archived")).containsExactly("Shopping");
    }

    @Test
    void itemsAreAddedChangedAndRemoved() throws Exception {
        insertList("Groceries", "Milk", "Bread");

        send("POST", "/1/items", "{'title': 'Eggs'}");
        send("PUT", "/1/items/2", "{'version': 0, 'title': 'Rye bread', 'done': true, 'tags': ['bakery']}");
        assertThat(send("DELETE", "/1/items/1", "").statusCode()).isEqualTo(204);

        assertThat(stored("select item_order || ' ' || title || ' ' || done from todo_item order by item_order"))
                .containsExactly("0 Rye bread true", "1 Eggs false");
        assertThat(storedTags()).containsExactly("bakery");
    }

    @Test
    void deletedListTakesItsItemsAndTags() throws Exception {
        send("POST", "", "{'name': 'Groceries', 'items': [{'title': 'Milk', 'tags': ['dairy']}]}");
        assertThat(storedTags()).isNotEmpty();

        assertThat(send("DELETE", "/1", "").statusCode()).isEqualTo(204);

        assertThat(storedNames()).isEmpty();
        assertThat(storedTitles()).isEmpty();
        assertThat(storedTags()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'name': ",
                "{}",
                "{'name': ' '}",
                "{'name': 'a\\u0000b'}",
                "{'name': 'Groceries', 'items': [null]}",
                "{'name': 'Groceries', 'items': [{'title': 'Milk'}, {'title': ''}]}",
                "{'name': 'Groceries', 'items': [{'title': 'Milk', 'tags': [null]}]}",
                "{'name': 'Groceries', 'items': [{'title': 'Milk', 'tags': ['a tag of more than thirty characters']}]}"
            })
    void badListIsRefusedWhole(String body) throws Exception {
        assertProblem(send("POST", "", body), 400);

        assertThat(storedNames()).isEmpty();
    }

    @Test
    void valueFoundInvalidAtCommitIsRefused() throws Exception {
        insertList("Groceries", "Milk");

        assertThat(assertProblem(send("PUT", "/1", "{'version': 0, 'name': '', 'archived': false}"), 400))
                .startsWith("name ");
        assertThat(assertProblem(
                        send("PUT", "/1/items/1", "{'version': 0, 'title': 'Milk', 'done': false, 'tags': ['']}"), 400))
                .startsWith("tags[] ");

        assertThat(storedNames()).containsExactly("Groceries");
        assertThat(storedTags()).isEmpty();
    }

    @Test
    void missingListOrItemIsNotFound() throws Exception {
        insertList("Groceries");
        insertList("Chores", "Sweep");

        assertThat(assertProblem(send("GET", "/7", ""), 404)).isEqualTo("There is no list 7.");
        assertThat(assertProblem(send("DELETE", "/1/items/1", ""), 404)).isEqualTo("There is no item 1.");

        assertThat(storedTitles()).containsExactly("Sweep");
    }

    @Test
    void duplicateNameIsAConflict() throws Exception {
        insertList("Groceries");
        insertList("Chores");

        assertThat(assertProblem(send("POST", "", "{'name': 'Groceries'}"), 409))
                .isEqualTo("Another list has that name.");
        assertThat(assertProblem(send("PUT", "/2", "{'version': 0, 'name': 'Groceries', 'archived': false}"), 409))
                .isEqualTo("Another list has that name.");

        assertThat(storedNames()).containsExactly("Groceries", "Chores");
    }

    @Test
    void outdatedOrMissingVersionOverwritesNothing() throws Exception {
        insertList("Groceries");
        assertProblem(send("PUT", "/1", "{'name': 'Mine', 'archived': false}"), 400);
        send("PUT", "/1", "{'version': 0, 'name': 'Theirs', 'archived': false}");

        assertProblem(send("PUT", "/1", "{'version': 0, 'name': 'Mine', 'archived': false}"), 409);

        assertThat(storedNames()).containsExactly("Theirs");
    }

    /** Sends JSON that is written with single quotes. */
    private HttpResponse<String> send(String method, String path, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/lists" + path))
                .header("Content-Type", "application/json")
                .method(method, BodyPublishers.ofString(body.replace('\'', '"')))
                .build();
        return CLIENT.send(request, BodyHandlers.ofString());
    }

    private static JsonNode json(HttpResponse<String> response) {
        return JsonMapper.shared().readTree(response.body());
    }

    /** Returns the problem's detail. */
    private static String assertProblem(HttpResponse<String> response, int status) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        return json(response).get("detail").asString();
    }
}
