package io.github.workscope.web.internal;

import io.github.workscope.internal.spi.DraftException;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.security.authentication.event.InteractiveAuthenticationSuccessEvent;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Passes a session's stored drafts to the user who logs in with it, so that they outlive that session. */
public final class Logins implements ApplicationListener<InteractiveAuthenticationSuccessEvent> {

    private final Tabs tabs;

    /** Creates the bean. */
    public Logins(Tabs tabs) {
        this.tabs = tabs;
    }

    @Override
    public void onApplicationEvent(InteractiveAuthenticationSuccessEvent event) {
        String token = RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                ? ScreenIds.tokenOf(current.getRequest().getSession(false))
                : null;
        try {
            if (token != null) {
                tabs.logIn(token, event.getAuthentication().getName());
            }
        } catch (DraftException e) {
            LogFactory.getLog(Logins.class)
                    .warn(
                            "A session's drafts did not pass to its user at the login. They do when they are next used.",
                            e);
        }
    }
}
