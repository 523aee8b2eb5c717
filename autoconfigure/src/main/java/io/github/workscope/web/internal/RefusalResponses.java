package io.github.workscope.web.internal;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.web.TabScreenException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.HtmlUtils;

/** Answers a {@link TabScreenException} that no {@code @ExceptionHandler} took: a page for browsers, else problem details. */
public final class RefusalResponses implements HandlerExceptionResolver, Ordered {

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%1$s</title>
            <h1>%1$s</h1>
            <p>%2$s</p>
            </html>
            """;

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        if (!(failure instanceof TabScreenException refusal) || response.isCommitted()) {
            return null;
        }
        boolean page = wantsPage(request);
        response.setStatus(refusal.getStatus().value());
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setContentType(page ? "text/html;charset=UTF-8" : MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        try {
            response.getOutputStream()
                    .write((page ? page(refusal) : problem(refusal)).getBytes(StandardCharsets.UTF_8));
        } catch (IOException ignored) {
            // The client has gone, and there is no one left to tell.
        }
        return new ModelAndView();
    }

    private static boolean wantsPage(HttpServletRequest request) {
        try {
            return MediaType.parseMediaTypes(request.getHeader(HttpHeaders.ACCEPT)).stream()
                    .filter(type -> type.getQualityValue() > 0)
                    .filter(type -> isHtml(type) || type.getSubtype().endsWith("json"))
                    .max(Comparator.comparingDouble(MediaType::getQualityValue))
                    .filter(RefusalResponses::isHtml)
                    .isPresent();
        } catch (InvalidMediaTypeException e) {
            return false;
        }
    }

    private static boolean isHtml(MediaType type) {
        return type.equalsTypeAndSubtype(MediaType.TEXT_HTML);
    }

    private static String page(TabScreenException refusal) {
        return PAGE.formatted(
                refusal.getStatus().getReasonPhrase(), HtmlUtils.htmlEscape(String.valueOf(refusal.getMessage())));
    }

    /** Written by hand, because the application need not have a JSON library. */
    private static String problem(TabScreenException refusal) {
        String detail = String.valueOf(refusal.getMessage())
                .replaceAll("[\"\\\\]", "\\\\$0")
                .replaceAll("\\p{Cc}", " ");
        return "{\"title\":\"" + refusal.getStatus().getReasonPhrase() + "\",\"status\":"
                + refusal.getStatus().value() + ",\"detail\":\"" + detail + "\""
                + (refusal.getCause() instanceof ScopeEndedException ? ",\"saved\":" + refusal.wasSaved() : "") + "}";
    }
}
