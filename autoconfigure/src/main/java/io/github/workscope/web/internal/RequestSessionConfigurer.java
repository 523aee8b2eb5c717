package io.github.workscope.web.internal;

import io.github.workscope.internal.spi.Scopes;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Adds the request's session to Spring MVC. */
public final class RequestSessionConfigurer implements WebMvcConfigurer {

    /** Open-in-view's interceptor, at 0, then finds a session on the thread and opens none. */
    private static final int BEFORE_OPEN_IN_VIEW = -100;

    private final Scopes scopes;

    /** Creates the bean. */
    public RequestSessionConfigurer(Scopes scopes) {
        this.scopes = scopes;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new RequestSessionInterceptor(scopes)).order(BEFORE_OPEN_IN_VIEW);
    }
}
