package io.github.workscope.web.internal;

import org.springframework.context.ApplicationListener;
import org.springframework.security.authentication.event.LogoutSuccessEvent;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Discards a user's screens at a Spring Security logout that keeps the HTTP session. */
public final class Logouts implements ApplicationListener<LogoutSuccessEvent> {

    private final Tabs tabs;

    /** Creates the bean. */
    public Logouts(Tabs tabs) {
        this.tabs = tabs;
    }

    @Override
    public void onApplicationEvent(LogoutSuccessEvent event) {
        if (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current) {
            String token = ScreenIds.tokenOf(current.getRequest().getSession(false));
            if (token != null) {
                tabs.endSession(token);
            }
        }
    }
}
