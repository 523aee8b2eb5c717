package io.github.workscope.benchmarks.compare;

import io.github.workscope.Screen;
import io.github.workscope.benchmarks.measure.Comparison;
import io.github.workscope.benchmarks.measure.Contender;
import io.github.workscope.benchmarks.measure.Loop;
import io.github.workscope.benchmarks.measure.Target;
import io.github.workscope.benchmarks.measure.Unit;
import io.github.workscope.benchmarks.model.DurableItems;
import io.github.workscope.benchmarks.model.Item;
import io.github.workscope.benchmarks.model.Items;
import io.github.workscope.web.TabScreen;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.springframework.util.Assert;
import org.springframework.util.function.ThrowingSupplier;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** A request that edits one field of a form with 20 rows, where the form is a durable draft or a session attribute. */
final class DraftComparison {

    private static final int ROWS = 20;

    private DraftComparison() {}

    static Comparison editOneField(Stage stage) {
        String site = "http://127.0.0.1:"
                + stage.keep(stage.start(
                                List.of(Pages.class, DurableItems.class),
                                "spring.main.web-application-type=servlet",
                                "spring.autoconfigure.exclude=",
                                "spring.session.jdbc.initialize-schema=always",
                                "spring.jpa.open-in-view=false",
                                "workscope.drafts.initialize-schema=always"))
                        .getEnvironment()
                        .getRequiredProperty("local.server.port");
        return new Comparison(
                "a request edits one field of 20 entities",
                Unit.NANOSECONDS,
                Target.atMost(1.2),
                25,
                10,
                List.of(
                        contender("Durable draft, owned by a stored session", site + "/draft", "/edit"),
                        contender("The form in Spring Session JDBC", site + "/form", "/edit"),
                        contender("A request that only reads the draft", site + "/draft", "/read"),
                        contender("A request that only reads the form", site + "/form", "/read")));
    }

    private static Contender contender(String name, String form, String action) {
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .cookieHandler(new CookieManager())
                .build();
        HttpRequest request = HttpRequest.newBuilder(URI.create(form + action + "?_screen="
                        + send(client, HttpRequest.newBuilder(URI.create(form)).build())))
                .method(action.equals("/edit") ? "POST" : "GET", HttpRequest.BodyPublishers.noBody())
                .build();
        return Loop.contender(name, () -> Long.parseLong(send(client, request)));
    }

    private static String send(HttpClient client, HttpRequest request) {
        HttpResponse<String> response = ThrowingSupplier.of(
                        () -> client.send(request, HttpResponse.BodyHandlers.ofString()))
                .get();
        Assert.state(response.statusCode() == 200, () -> "The page answered " + response.statusCode());
        return response.body();
    }

    /** What an application would copy each entity into. */
    static final class Row implements Serializable {
        private static final long serialVersionUID = 1L;

        final long version;
        final String name;
        long amount;

        Row(Item item) {
            version = item.getVersion();
            name = item.getName();
        }
    }

    @RestController
    static class Pages {
        private final Items items;

        Pages(Items items) {
            this.items = items;
        }

        @GetMapping("/draft")
        String openDraft(@TabScreen(begin = true) Screen<DurableItems> screen) {
            screen.viewModel().load(ROWS);
            return screen.id();
        }

        @PostMapping("/draft/edit")
        long editDraft(@TabScreen DurableItems draft) {
            return draft.first().raise();
        }

        @GetMapping("/draft/read")
        long readDraft(@TabScreen DurableItems draft) {
            return draft.first().getVersion();
        }

        @GetMapping("/form")
        String openForm(HttpSession session) {
            session.setAttribute(
                    "form", items.first(ROWS).stream().map(Row::new).toArray(Row[]::new));
            return "none";
        }

        @PostMapping("/form/edit")
        long editForm(HttpSession session) {
            Row[] form = (Row[]) session.getAttribute("form");
            form[0].amount++;
            session.setAttribute("form", form);
            return form[0].amount;
        }

        @GetMapping("/form/read")
        long readForm(HttpSession session) {
            return ((Row[]) session.getAttribute("form"))[0].version;
        }
    }
}
