package io.github.workscope.web.internal.answers;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.web.TabScreenException;
import io.github.workscope.web.internal.servlet.Fields;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.util.HtmlUtils;

/**
 * Tells a client of a failure: a browser in a page, and any other in problem details. Both are ASCII, so they fit whatever
 * encoding the response already has.
 *
 * @param members what the problem details have beside their title, status and detail
 * @param html what the page has below the detail
 */
public record Answer(HttpStatus status, String detail, Map<String, ?> members, String html) {

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%1$s</title>
            <h1>%1$s</h1>
            <p>%2$s</p>
            %3$s</html>
            """;

    /** Words a refusal. */
    public static Answer to(TabScreenException refusal) {
        Map<String, Boolean> members = Map.of();
        if (refusal.getCause() instanceof ScopeEndedException) {
            members = Map.of("saved", refusal.wasSaved());
        } else if (refusal.getStatus() == HttpStatus.CONFLICT) {
            members = Map.of("repeat", refusal.isRepeat());
        }
        return new Answer(refusal.getStatus(), String.valueOf(refusal.getMessage()), members, "");
    }

    /** Sends a refusal in place of the handler's answer, unless that has gone out. */
    public static void replace(TabScreenException refusal, HttpServletRequest request, HttpServletResponse response) {
        if (response.isCommitted()) {
            LogFactory.getLog(Answer.class)
                    .error(
                            "A draft could not be stored after its response had been sent. What the request changed while it was sending that is dropped.",
                            refusal.getCause());
            return;
        }
        Stream.of(
                        Fields.REVISION.header(),
                        HttpHeaders.LOCATION,
                        HttpHeaders.ETAG,
                        HttpHeaders.CONTENT_DISPOSITION,
                        HttpHeaders.CONTENT_ENCODING)
                .forEach(header -> response.setHeader(header, null));
        to(refusal).send(request, response);
    }

    /** Makes text safe in a page. */
    static String escape(String text) {
        return HtmlUtils.htmlEscape(text, "UTF-8")
                .codePoints()
                .mapToObj(c -> c < 0x80 ? Character.toString(c) : "&#" + c + ";")
                .collect(Collectors.joining());
    }

    /** Writes the answer. */
    public void send(HttpServletRequest request, HttpServletResponse response) {
        boolean page = wantsPage(request);
        String body = page ? PAGE.formatted(status.getReasonPhrase(), escape(detail), html) : problem();
        response.resetBuffer();
        response.setStatus(status.value());
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setContentType(page ? "text/html;charset=UTF-8" : MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (response.containsHeader(HttpHeaders.CONTENT_LENGTH)) {
            response.setContentLength(body.length());
        }
        try {
            write(body, response);
        } catch (IOException ignored) {
            // The client has gone, and there is no one left to tell.
        }
    }

    private static void write(String body, HttpServletResponse response) throws IOException {
        try {
            response.getOutputStream().write(body.getBytes(StandardCharsets.US_ASCII));
        } catch (IllegalStateException handlerHasTheWriter) {
            response.getWriter().write(body);
        }
    }

    private String problem() {
        Map<String, Object> problem = new LinkedHashMap<>();
        problem.put("title", status.getReasonPhrase());
        problem.put("status", status.value());
        problem.put("detail", detail);
        problem.putAll(members);
        return Json.of(problem);
    }

    private static boolean wantsPage(HttpServletRequest request) {
        try {
            return MediaType.parseMediaTypes(request.getHeader(HttpHeaders.ACCEPT)).stream()
                    .filter(type -> type.getQualityValue() > 0)
                    .filter(type -> isHtml(type) || type.getSubtype().endsWith("json"))
                    .max(Comparator.comparingDouble(MediaType::getQualityValue))
                    .filter(Answer::isHtml)
                    .isPresent();
        } catch (InvalidMediaTypeException e) {
            return false;
        }
    }

    private static boolean isHtml(MediaType type) {
        return type.equalsTypeAndSubtype(MediaType.TEXT_HTML);
    }
}
