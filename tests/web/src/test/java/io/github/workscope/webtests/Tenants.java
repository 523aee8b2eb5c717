package io.github.workscope.webtests;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** One tenant for all. A request can have it cleared in {@code postHandle}, where many applications clear theirs. */
@Component
final class Tenants
        implements CurrentTenantIdentifierResolver<String>,
                HibernatePropertiesCustomizer,
                WebMvcConfigurer,
                HandlerInterceptor {

    static final String CLEAR_EARLY = "clearTenantEarly";
    private static final ThreadLocal<Boolean> CLEARED = ThreadLocal.withInitial(() -> false);

    @Override
    public String resolveCurrentTenantIdentifier() {
        return CLEARED.get() ? "nobody" : "main";
    }

    @Override
    public boolean validateExistingCurrentSessions() {
        return false;
    }

    @Override
    public void customize(Map<String, Object> properties) {
        properties.put(AvailableSettings.MULTI_TENANT_IDENTIFIER_RESOLVER, this);
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this);
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, ModelAndView view) {
        CLEARED.set(request.getParameter(CLEAR_EARLY) != null);
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, Exception failure) {
        CLEARED.remove();
    }
}
