package io.github.workscope.internal.beans;

import io.github.workscope.internal.caches.ScreenCache;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.transaction.Databases;
import java.lang.reflect.Modifier;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;

/** Gives out a cache manager's caches as {@link ScreenCache}s inside a screen, and as they are anywhere else. */
public final class CacheAdvice implements BeanPostProcessor {

    private final ScopeRegistry registry;
    private final Databases databases;
    private final @Nullable ClassLoader classLoader;

    /** Creates the bean. */
    public CacheAdvice(ScopeRegistry registry, Databases databases, @Nullable ClassLoader classLoader) {
        this.registry = registry;
        this.databases = databases;
        this.classLoader = classLoader;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!(bean instanceof CacheManager)) {
            return bean;
        }
        if (!(bean instanceof Advised) && Modifier.isFinal(bean.getClass().getModifiers())) {
            LogFactory.getLog(CacheAdvice.class)
                    .warn(
                            "Cache manager '" + name
                                    + "' is of a final class, so a screen can leave its unsaved values in those caches. Remove the modifier, or wrap it in a CompositeCacheManager.");
            return bean;
        }
        Advised proxy = Advice.proxyFor(bean, classLoader);
        proxy.addAdvisor(Advice.where(
                (method, type) -> method.getName().equals("getCache") && method.getReturnType() == Cache.class,
                this::getCache));
        return proxy;
    }

    private @Nullable Object getCache(MethodInvocation invocation) throws Throwable {
        Object result = invocation.proceed();
        if (result instanceof Cache cache && !(cache instanceof ScreenCache) && isInScreen()) {
            return new ScreenCache(
                    cache, value -> databases.all().stream().anyMatch(database -> database.isEntity(value)));
        }
        // Elsewhere the cache must keep its own class, which applications and Boot's metrics cast it to.
        return result;
    }

    private boolean isInScreen() {
        return Calls.joinable(registry.current()) != null && !databases.all().isEmpty();
    }
}
