package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** One person's browser: it keeps the cookies that it is given. */
final class Visitor {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Map<String, String> cookies = new ConcurrentHashMap<>();
    private int port;

    Visitor(int port) {
        this.port = port;
    }

    void moveTo(int newPort) {
        port = newPort;
    }

    Map<String, String> cookies() {
        return Map.copyOf(cookies);
    }

    Visitor logIn(String name) {
        assertThat(post("/login", "username=" + name + "&password=secret")
                        .expect(302)
                        .header("Location"))
                .doesNotContain("error");
        return this;
    }

    /** Begins a screen and returns its form. */
    Page edit(long note) {
        return follow(get("/notes/" + note + "/edit"));
    }

    Page reload(Page page) {
        return get("/edit?_screen=" + page.id());
    }

    Page follow(Page redirect) {
        return get(redirect.expect(302).header("Location")).expect(200);
    }

    /** Changes the title and returns the form that follows. */
    Page retitle(Page form, String title) {
        return follow(submit(form, "/edit", "title=" + title));
    }

    Page get(String path, String... headers) {
        return send(request(path, headers)).join();
    }

    Page submit(Page form, String path, String fields) {
        String hidden = form.hiddenFields().entrySet().stream()
                .map(field -> field.getKey() + "=" + field.getValue())
                .collect(Collectors.joining("&"));
        return post(path, fields.isEmpty() ? hidden : hidden + "&" + fields, "Accept", "text/html");
    }

    Page post(String path, String fields, String... headers) {
        return postLater(path, fields, headers).join();
    }

    /** Posts as a script on a page does. */
    CompletableFuture<Page> fetch(Page page, String path, String fields) {
        return postLater(path, fields, "Workscope-Screen", page.id(), "Workscope-Revision", page.revision());
    }

    CompletableFuture<Page> postLater(String path, String fields, String... headers) {
        return send(
                request(path, "Content-Type", "application/x-www-form-urlencoded")
                        .POST(BodyPublishers.ofString(fields)),
                headers);
    }

    CompletableFuture<Page> getLater(String path) {
        return send(request(path));
    }

    /** Sends JSON for the screen and the revision that a page has. */
    Page json(Page page, String path, String body) {
        return postLater(
                        path,
                        body,
                        "Content-Type",
                        "application/json",
                        "Accept",
                        "application/json",
                        "Workscope-Screen",
                        page.id(),
                        "Workscope-Revision",
                        page.revision())
                .join();
    }

    private HttpRequest.Builder request(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + port).resolve(path))
                .timeout(Duration.ofSeconds(90));
        return headers.length == 0 ? request : request.headers(headers);
    }

    private CompletableFuture<Page> send(HttpRequest.Builder request, String... headers) {
        for (int index = 0; index < headers.length; index += 2) {
            request.setHeader(headers[index], headers[index + 1]);
        }
        if (!cookies.isEmpty()) {
            request.header("Cookie", String.join("; ", cookies.values()));
        }
        return HTTP.sendAsync(request.build(), BodyHandlers.ofString()).thenApply(response -> {
            for (String header : response.headers().allValues("Set-Cookie")) {
                cookies.put(header.substring(0, header.indexOf('=')), header.substring(0, header.indexOf(';')));
            }
            return new Page(response);
        });
    }
}
