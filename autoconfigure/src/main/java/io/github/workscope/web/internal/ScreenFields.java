package io.github.workscope.web.internal;

import io.github.workscope.web.internal.servlet.Fields;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.RequestDataValueProcessor;

/** Adds the screen's id to forms and redirects that stay on this site, and to links that need it,
 * after what the application's own processor adds. */
final class ScreenFields implements RequestDataValueProcessor {

    private static final String FORM_LEAVES_SITE = ScreenFields.class.getName() + ".formLeavesSite";
    /** Browsers ignore white space in a URL's start, and read a backslash as a slash. */
    private static final Pattern ABSOLUTE = Pattern.compile("\\s*([a-zA-Z][a-zA-Z0-9+.\\s-]*:|[/\\\\]\\s*[/\\\\])");

    private static final Pattern HAS_ID = Pattern.compile("[?&;]" + Fields.ID.parameter() + "=");

    private final @Nullable RequestDataValueProcessor other;
    private final ScreenLinks links = new ScreenLinks();

    ScreenFields(@Nullable RequestDataValueProcessor other) {
        this.other = other;
    }

    @Override
    public String processAction(HttpServletRequest request, String action, String httpMethod) {
        String processed = other == null ? action : other.processAction(request, action, httpMethod);
        request.setAttribute(FORM_LEAVES_SITE, leavesSite(processed, request) ? true : null);
        return processed;
    }

    @Override
    public String processFormFieldValue(HttpServletRequest request, @Nullable String name, String value, String type) {
        return other == null ? value : other.processFormFieldValue(request, name, value, type);
    }

    @Override
    public @Nullable Map<String, String> getExtraHiddenFields(HttpServletRequest request) {
        Map<String, String> others = other == null ? null : other.getExtraHiddenFields(request);
        Visit visit = Dispatch.visitOf(request);
        if (visit == null || !visit.continues() || request.getAttribute(FORM_LEAVES_SITE) != null) {
            return others;
        }
        Map<String, String> fields = new LinkedHashMap<>(others == null ? Map.of() : others);
        fields.put(Fields.ID.parameter(), visit.id());
        fields.put(Fields.REVISION.parameter(), visit.revision());
        return fields;
    }

    @Override
    public String processUrl(HttpServletRequest request, String url) {
        String target = other == null ? url : other.processUrl(request, url);
        Visit visit = Dispatch.visitOf(request);
        if (visit == null
                || !visit.continues()
                || leavesSite(target, request)
                || HAS_ID.matcher(target).find()
                || !(visit.isRedirecting()
                        || links.needsScreen(target, visit.screen().viewModel(), request))) {
            return target;
        }
        int end = target.contains("#") ? target.indexOf('#') : target.length();
        String start = target.substring(0, end);
        return start
                + (start.contains("?") ? '&' : '?')
                + Fields.ID.parameter()
                + '='
                + visit.id()
                + target.substring(end);
    }

    /** Templates pass null for a form that has no action, whatever the interface says. */
    private static boolean leavesSite(@Nullable String url, HttpServletRequest request) {
        if (url == null || !ABSOLUTE.matcher(url).lookingAt()) {
            return false;
        }
        String own = request.getRequestURL().toString();
        int path = own.indexOf('/', own.indexOf("://") + 3);
        return !url.startsWith((path < 0 ? own : own.substring(0, path)) + "/");
    }
}
