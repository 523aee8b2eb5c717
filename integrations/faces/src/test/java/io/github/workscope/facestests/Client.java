package io.github.workscope.facestests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.web.util.HtmlUtils;

/** One person's cookies, and the pages that they have open. */
final class Client {

    private static final Pattern FIELD =
            Pattern.compile("<input (?![^>]*type=\"submit\")[^>]*?name=\"([^\"]+)\"[^>]*? value=\"([^\"]*)\"");

    private final String server;
    private final CookieManager cookies = new CookieManager();
    private final HttpClient http = HttpClient.newBuilder()
            .cookieHandler(cookies)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();

    Client(String server) {
        this.server = server;
    }

    Tab get(String path) {
        return send(HttpRequest.newBuilder(URI.create(server + path)));
    }

    void dropCookies() {
        cookies.getCookieStore().removeAll();
    }

    private Tab send(HttpRequest.Builder request) {
        try {
            return new Tab(http.send(request.build(), HttpResponse.BodyHandlers.ofString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A page and its form. */
    final class Tab {

        private final HttpResponse<String> response;
        private final Map<String, String> fields = new LinkedHashMap<>();

        private Tab(HttpResponse<String> response) {
            this.response = response;
            for (Matcher field = FIELD.matcher(response.body()); field.find(); ) {
                fields.put(field.group(1), HtmlUtils.htmlUnescape(field.group(2)));
            }
        }

        String text() {
            return response.body();
        }

        String value(String field) {
            return fields.get(field);
        }

        Tab type(String field, String value) {
            if (fields.put(field, value) == null) {
                throw new AssertionError("There is no field " + field + " in " + text());
            }
            return this;
        }

        Tab press(String button) {
            return post(Map.of(button, "pressed"), HttpRequest.newBuilder());
        }

        /** Sends what {@code f:ajax} sends. */
        Tab pressWithAjax(String button) {
            return post(
                    Map.of(
                            "jakarta.faces.partial.ajax", "true",
                            "jakarta.faces.source", button,
                            "jakarta.faces.behavior.event", "action",
                            "jakarta.faces.partial.execute", "form",
                            "jakarta.faces.partial.render", "form"),
                    HttpRequest.newBuilder().header("Faces-Request", "partial/ajax"));
        }

        private Tab post(Map<String, String> more, HttpRequest.Builder request) {
            Map<String, String> sent = new LinkedHashMap<>(fields);
            sent.putAll(more);
            String form = sent.entrySet().stream()
                    .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), StandardCharsets.UTF_8))
                    .collect(Collectors.joining("&"));
            Matcher action = Pattern.compile(" action=\"([^\"]+)\"").matcher(text());
            if (!action.find()) {
                throw new AssertionError("There is no form in " + text());
            }
            return send(request.uri(URI.create(server + action.group(1)))
                    .header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString(form)));
        }
    }
}
