package io.github.workscope.testbrowser;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.security.Principal;

/** Serves {@code /login?user=name}, which changes the session's id, and {@code /logout}, which ends the session. */
public final class Logins extends HttpFilter {

    private static final String USER = "user";

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        switch (request.getRequestURI()) {
            case "/login" -> {
                request.getSession().setAttribute(USER, request.getParameter(USER));
                request.changeSessionId();
            }
            case "/logout" -> request.getSession().invalidate();
            default -> {
                HttpSession session = request.getSession(false);
                Object user = session == null ? null : session.getAttribute(USER);
                chain.doFilter(user == null ? request : signedIn(request, user::toString), response);
            }
        }
    }

    private static HttpServletRequest signedIn(HttpServletRequest request, Principal user) {
        return new HttpServletRequestWrapper(request) {
            @Override
            public Principal getUserPrincipal() {
                return user;
            }
        };
    }
}
