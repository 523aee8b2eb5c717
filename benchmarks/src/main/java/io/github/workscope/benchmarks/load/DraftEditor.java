package io.github.workscope.benchmarks.load;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * One visitor of the sample's editor, whose requests go to its processes in turn. Like the page's script, it sends a
 * request again until it has an answer.
 */
final class DraftEditor {

    private static final Pattern TOKEN = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");
    private static final Pattern TITLE = Pattern.compile("<textarea[^>]*>([^<]*)</textarea>");

    private final HttpClient client;
    private final Supplier<String> nextSite;
    private final Findings findings;
    private String cookie = "none=";
    private String token = "";
    private String screen = "";
    private String revision = "";

    DraftEditor(HttpClient client, Supplier<String> nextSite, Findings findings) {
        this.client = client;
        this.nextSite = nextSite;
        this.findings = findings;
    }

    /** Opens a draft of a new list. */
    void begin(String name) {
        token = TOKEN.matcher(send("/", null).body())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        screen = send("/lists", "").headers().firstValue("Workscope-Screen").orElseThrow();
        revision = "0";
        post("/edit", "name=" + name);
    }

    void add(String title) {
        post("/edit/items", "newItem=" + title);
    }

    /** Presses Save until the page says that it has saved. */
    void save() {
        while (!post("/edit/save", "").endsWith("/?saved")) {
            findings.count("Saves that had to be pressed again");
        }
    }

    void cancel() {
        send("/drafts/" + screen + "/discard", "");
    }

    /** Reads the draft's items from its page. */
    List<String> titles() {
        return TITLE.matcher(send("/edit?_screen=" + screen, null).body())
                .results()
                .map(title -> title.group(1))
                .toList();
    }

    /** Returns where the answer leads. */
    private String post(String path, String fields) {
        HttpResponse<String> answer =
                send(path, fields + "&partial=true&_screen=" + screen + "&_screenRevision=" + revision);
        revision = answer.headers().firstValue("Workscope-Revision").orElse(revision);
        return answer.headers().firstValue("Location").orElse("");
    }

    private HttpResponse<String> send(String path, @Nullable String form) {
        long start = System.nanoTime();
        while (true) {
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(nextSite.get() + path))
                    .timeout(Patience.LIMIT)
                    .headers(
                            "Accept",
                            "text/html",
                            "Cookie",
                            cookie,
                            "X-CSRF-TOKEN",
                            token,
                            "Content-Type",
                            "application/x-www-form-urlencoded");
            try {
                HttpResponse<String> answer = client.send(
                        form == null
                                ? request.build()
                                : request.POST(HttpRequest.BodyPublishers.ofString(form))
                                        .build(),
                        HttpResponse.BodyHandlers.ofString());
                int status = answer.statusCode();
                // A save that a fault has stopped keeps its input, and so has raised the revision. It is safe to press
                // again.
                if (status < 400 || (status == 409 && path.equals("/edit/save"))) {
                    answer.headers()
                            .firstValue("Set-Cookie")
                            .ifPresent(set -> cookie = set.substring(0, set.indexOf(';')));
                    return answer;
                }
                // A request may lose a race against its own first try, which a dying process is still committing.
                Assert.state(
                        status >= 500
                                || (status == 409
                                        && answer.headers()
                                                .firstValue("Workscope-Revision")
                                                .isEmpty()),
                        () -> path + " was answered with " + status);
                findings.count("Requests sent again after an error");
            } catch (IOException e) {
                findings.count("Requests sent again after no answer");
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            Assert.state(!Patience.hasRunOut(start), "No process answers");
            Patience.pause(20);
        }
    }
}
