package com.example.notes;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Takes the tutorial's steps as its reader would. */
class TutorialTest {

    private final HttpClient browser = HttpClient.newBuilder()
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();

    @TempDir
    Path folder;

    private String site;

    @Test
    void everyStepDoesWhatThePageSays() throws Exception {
        try (ConfigurableApplicationContext application = start()) {
            assertThat(submit("", "/notes/1/like", "")).contains("Like (1)");

            String cancelled = submit(get("/notes/1/edit"), "/edit", "text=Never");
            assertThat(get("/")).contains("Buy milk");
            assertThat(submit(cancelled, "/edit/cancel", "")).contains("Buy milk");

            String first = get("/notes/1/edit");
            String second = get("/notes/1/edit");
            submit("", "/notes/1/like", "");
            assertThat(submit(first, "/edit/save", "text=Tea")).contains("Tea", "Like (2)");
            String conflict = submit(second, "/edit/save", "text=Jam");
            assertThat(conflict).contains("You wrote “Jam”, and someone else has saved “Tea”.");
            String resolved = submit(conflict, "/edit/resolve", "choice=KEEP_MINE");
            assertThat(submit(resolved, "/edit/save", "text=Jam")).contains("Jam", "Like (2)");

            submit(get("/notes/1/edit"), "/edit", "text=Later");
        }
        try (ConfigurableApplicationContext application = start()) {
            String link = Pattern.compile("/edit\\?_screen=[^\"]+")
                    .matcher(get("/"))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group();
            assertThat(get(link)).contains("value=\"Later\"");
        }
    }

    private ConfigurableApplicationContext start() {
        ConfigurableApplicationContext application = SpringApplication.run(
                NotesApplication.class, "--server.port=0", "--spring.datasource.url=jdbc:h2:file:" + folder + "/notes");
        site = "http://127.0.0.1:" + application.getEnvironment().getProperty("local.server.port");
        return application;
    }

    private String get(String path) throws Exception {
        return send(HttpRequest.newBuilder(URI.create(site + path)));
    }

    private String submit(String page, String path, String fields) throws Exception {
        String hidden = Pattern.compile("type=\"hidden\" name=\"([^\"]+)\" value=\"([^\"]*)\"")
                .matcher(page)
                .results()
                .map(field -> field.group(1) + "=" + field.group(2) + "&")
                .collect(Collectors.joining());
        return send(HttpRequest.newBuilder(URI.create(site + path))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(hidden + fields)));
    }

    private String send(HttpRequest.Builder request) throws Exception {
        HttpResponse<String> response = browser.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }
}
