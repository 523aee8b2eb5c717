package io.github.workscope.web.internal.answers;

import io.github.workscope.Draft;
import io.github.workscope.web.TabScreenException;
import io.github.workscope.web.internal.servlet.Fields;
import io.github.workscope.web.internal.servlet.Submission;
import jakarta.servlet.http.HttpServletRequest;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.web.util.UriComponentsBuilder;

/** Shows a visitor the drafts that fill their limit, so that they can give one up. */
public final class DraftChoice {

    private DraftChoice() {}

    /** Adds the drafts to a refusal. In the page, each has a button that sends the refused request again in its place. */
    public static Answer offer(TabScreenException refusal, List<Draft> drafts, HttpServletRequest request) {
        StringBuilder form =
                new StringBuilder("<form method=\"" + (Submission.isSafe(request) ? "get" : "post") + "\">\n");
        request.getParameterMap().forEach((name, values) -> {
            if (!name.equals(Fields.REPLACE.parameter()) && (Submission.isSafe(request) || !isInQuery(name, request))) {
                Stream.of(values)
                        .forEach(value -> form.append("<input type=\"hidden\" name=\"" + Answer.escape(name)
                                + "\" value=\"" + Answer.escape(value) + "\">\n"));
            }
        });
        drafts.forEach(draft -> form.append(line(draft)));
        return new Answer(
                refusal.getStatus(),
                String.valueOf(refusal.getMessage()),
                Map.of("drafts", drafts.stream().map(DraftChoice::member).toList()),
                form + "</form>\n");
    }

    /** A form that is posted to the page's own address keeps that address's query. */
    private static boolean isInQuery(String name, HttpServletRequest request) {
        return UriComponentsBuilder.newInstance()
                .query(request.getQueryString())
                .build()
                .getQueryParams()
                .containsKey(name);
    }

    private static String line(Draft draft) {
        String name = draft.labels().isEmpty()
                ? draft.viewModel()
                : String.join(", ", draft.labels().values());
        return "<p>" + Answer.escape(name) + ", last edited " + draft.lastEdit().truncatedTo(ChronoUnit.SECONDS)
                + " <button name=\"" + Fields.REPLACE.parameter() + "\" value=\"" + Answer.escape(draft.id())
                + "\">Discard this draft and go on</button></p>\n";
    }

    private static Map<String, ?> member(Draft draft) {
        return new TreeMap<>(Map.of(
                "id",
                draft.id(),
                "viewModel",
                draft.viewModel(),
                "labels",
                draft.labels(),
                "changes",
                draft.changes(),
                "lastEdit",
                draft.lastEdit()));
    }
}
