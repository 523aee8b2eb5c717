package io.github.workscope.internal.spi;

import java.security.Principal;
import org.jspecify.annotations.Nullable;

/**
 * Whom a screen belongs to. A user also takes over the screens of the session in which they have logged in.
 *
 * @param session stands for the HTTP session, and does not change at login; null until that session has had a screen
 * @param user the signed-in user's name, if there is one
 * @param returning whether the client has shown that it keeps the session's cookie
 */
public record Visitor(@Nullable String session, @Nullable String user, String address, boolean returning) {

    /** Describes the sender of a request. */
    public static Visitor of(
            @Nullable String session, @Nullable Principal user, @Nullable String address, boolean returning) {
        return new Visitor(session, user == null ? null : user.getName(), String.valueOf(address), returning);
    }

    /** Returns the owner that an application names. */
    public static Visitor named(String user) {
        return new Visitor(null, user, "", true);
    }

    /** Returns this visitor once a session has been made for them. */
    public Visitor withSession(String made) {
        return new Visitor(made, user, address, returning);
    }

    /** A screen that was opened before login passes to whoever logs in with its session. */
    public boolean mayUseScreenOf(Visitor owner) {
        return session != null && session.equals(owner.session) && (owner.user == null || owner.user.equals(user));
    }
}
