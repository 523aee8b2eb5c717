package io.github.workscope.web.internal;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Discards the screens of an HTTP session that has ended. Spring Session's JDBC store announces no such end, so this also
 * looks at each request that used a session, to see whether its token is still there afterwards.
 */
public final class SessionEnds extends OncePerRequestFilter implements HttpSessionListener, Ordered {

    private static final String WATCHED = SessionEnds.class.getName();
    /** After Spring Session's filter, which supplies the session, and before Spring Security's, which may end it. */
    private static final int ORDER = -110;

    private final Tabs tabs;

    /** Creates the bean. */
    public SessionEnds(Tabs tabs) {
        this.tabs = tabs;
    }

    @Override
    public int getOrder() {
        return ORDER;
    }

    @Override
    public void sessionDestroyed(HttpSessionEvent event) {
        String token = ScreenIds.tokenOf(event.getSession());
        // A login may be moving the attributes to a new session, which shows only at the end of its request.
        boolean decidedLater = RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && current.getRequest().getAttribute(WATCHED) instanceof Watched watched
                && Objects.equals(token, watched.token);
        if (token != null && !decidedLater) {
            tabs.endSession(token);
        }
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (tabs.isEmpty()) {
            chain.doFilter(request, response);
            return;
        }
        Watched watched = new Watched(request);
        request.setAttribute(WATCHED, watched);
        try {
            chain.doFilter(watched, response);
        } finally {
            request.removeAttribute(WATCHED);
            String token = watched.token;
            if (token != null && !token.equals(ScreenIds.tokenOf(request.getSession(false)))) {
                tabs.endSession(token);
            }
        }
    }

    /** Notes the token when someone else asks for the session, so that a stored session is not read for this alone. */
    private static final class Watched extends HttpServletRequestWrapper {

        private volatile @Nullable String token;

        Watched(HttpServletRequest request) {
            super(request);
        }

        @Override
        public HttpSession getSession() {
            return Objects.requireNonNull(getSession(true));
        }

        @Override
        public @Nullable HttpSession getSession(boolean create) {
            HttpSession session = super.getSession(create);
            if (token == null) {
                token = ScreenIds.tokenOf(session);
            }
            return session;
        }
    }
}
