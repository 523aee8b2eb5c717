package io.github.workscope.web.internal;

import io.github.workscope.Drafts;
import io.github.workscope.web.TabScreen;
import java.util.List;
import org.springframework.core.Ordered;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Adds {@link TabScreen} and {@link Drafts} parameters to Spring MVC. */
public final class TabScreenConfigurer implements WebMvcConfigurer {

    private final Tabs tabs;

    /** Creates the bean. */
    public TabScreenConfigurer(Tabs tabs) {
        this.tabs = tabs;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        // Innermost: open-in-view's session is there to be set aside, and the application has chosen its tenant.
        registry.addInterceptor(new TabScreenInterceptor(tabs)).order(Ordered.LOWEST_PRECEDENCE);
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new TabScreenArguments());
        resolvers.add(new DraftsArguments(tabs));
    }
}
