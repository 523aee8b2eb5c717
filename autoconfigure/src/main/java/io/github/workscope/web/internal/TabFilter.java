package io.github.workscope.web.internal;

import io.github.workscope.web.internal.servlet.HeldResponse;
import io.github.workscope.web.internal.servlet.WatchedBody;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;

/** Wraps each request that may be a tab's, which only a filter can do. */
public final class TabFilter extends OncePerRequestFilter implements Ordered {

    /** Before Spring Security's filter, so that its headers are written before a held response is sent. */
    private static final int ORDER = -109;

    private final Tabs tabs;

    /** Creates the bean. */
    public TabFilter(Tabs tabs) {
        this.tabs = tabs;
    }

    @Override
    public int getOrder() {
        return ORDER;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (tabs.isEmpty()) {
            chain.doFilter(request, response);
        } else {
            chain.doFilter(
                    new Forwarding(new UnboundScreenFields(new WatchedBody(request))), new HeldResponse(response));
        }
    }

    /** The container closes the response at the end of a forward, so nothing can be held across one. */
    private static final class Forwarding extends HttpServletRequestWrapper {

        Forwarding(HttpServletRequest request) {
            super(request);
        }

        @Override
        public RequestDispatcher getRequestDispatcher(String path) {
            Visit visit = Dispatch.visitOf(this);
            if (visit != null) {
                visit.answerNow();
            }
            return super.getRequestDispatcher(path);
        }
    }
}
