package io.github.workscope.web.internal;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import org.jspecify.annotations.Nullable;

/**
 * Whom a request or a screen belongs to.
 *
 * @param token stands for the HTTP session; null until that has had a screen
 * @param user the signed-in user's name, if there is one
 * @param returning whether the client has shown that it keeps the session's cookie
 */
record Client(@Nullable String token, @Nullable String user, String address, boolean returning) {

    static Client of(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        Principal user = request.getUserPrincipal();
        return new Client(
                ScreenIds.tokenOf(session),
                user == null ? null : user.getName(),
                String.valueOf(request.getRemoteAddr()),
                session != null && !session.isNew());
    }

    /** A screen that was opened before login passes to whoever logs in with its session. */
    boolean mayUseScreenOf(Client owner) {
        return owner.user == null || owner.user.equals(user);
    }
}
