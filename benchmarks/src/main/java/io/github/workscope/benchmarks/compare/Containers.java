package io.github.workscope.benchmarks.compare;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.servlet.RequestScoper;
import com.google.inject.servlet.ServletScopes;
import io.github.workscope.Workscopes;
import io.github.workscope.benchmarks.Applications;
import jakarta.enterprise.context.control.RequestContextController;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.weld.environment.se.Weld;
import org.jboss.weld.environment.se.WeldContainer;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.BeanDefinitionHolder;
import org.springframework.beans.factory.support.BeanDefinitionReaderUtils;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.RequestScope;

/** The same three beans in Workscope, in Spring's request scope in the same context, in Guice and in Weld. */
final class Containers implements AutoCloseable {

    private static final List<Class<? extends Part>> PARTS =
            List.of(Part.First.class, Part.Second.class, Part.Third.class);

    private final ConfigurableApplicationContext spring = Applications.of(
                    List.of(NoDatabase.class),
                    "spring.autoconfigure.exclude=org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration")
            .initializers(context -> register((GenericApplicationContext) context))
            .run();

    private final WeldContainer weld = new Weld()
            .disableDiscovery()
            .skipShutdownHook()
            .addBeanClasses(PARTS.toArray(Class<?>[]::new))
            .initialize();

    Container workscope() {
        return new Container(
                "Workscope call",
                spring.getBean(Workscopes.class)::runAndCommit,
                held(type -> spring.getBean("call" + type.getSimpleName(), Part.class)));
    }

    Container springProxies() {
        return new Container(
                "Spring's request scope",
                Containers::inRequest,
                held(type -> spring.getBean("request" + type.getSimpleName(), Part.class)));
    }

    Container springLookups() {
        return new Container("The same, `getBean` and no proxy", Containers::inRequest, each(type -> {
            String name = ScopedProxyUtils.getTargetBeanName("request" + type.getSimpleName());
            return () -> (Part) spring.getBean(name);
        }));
    }

    /** Guice has no proxies and destroys nothing, so this goes through providers and destroys by hand. */
    Container guice() {
        Injector injector = Guice.createInjector(
                binder -> PARTS.forEach(type -> binder.bind(type).in(ServletScopes.REQUEST)));
        List<Supplier<Part>> parts = each(type -> {
            Provider<? extends Part> provider = injector.getProvider(type);
            return provider::get;
        });
        return new Container(
                "Guice's request scope, destroyed by hand",
                work -> {
                    try (RequestScoper.CloseableScope scope =
                            ServletScopes.scopeRequest(Map.of()).open()) {
                        work.run();
                        parts.forEach(part -> part.get().destroy());
                    }
                },
                parts);
    }

    Container weld() {
        RequestContextController requests =
                weld.select(RequestContextController.class).get();
        return new Container(
                "Weld",
                work -> {
                    requests.activate();
                    try {
                        work.run();
                    } finally {
                        requests.deactivate();
                    }
                },
                held(type -> weld.select(type).get()));
    }

    @Override
    public void close() {
        weld.close();
        spring.close();
    }

    private static List<Supplier<Part>> each(Function<Class<? extends Part>, Supplier<Part>> access) {
        return PARTS.stream().map(access).toList();
    }

    /** Proxies are looked up once, as if they had been injected. */
    private static List<Supplier<Part>> held(Function<Class<? extends Part>, Part> lookup) {
        return each(type -> {
            Part proxy = lookup.apply(type);
            return () -> proxy;
        });
    }

    private static void inRequest(Runnable work) {
        BareRequest request = new BareRequest();
        RequestContextHolder.setRequestAttributes(request);
        try {
            work.run();
        } finally {
            RequestContextHolder.resetRequestAttributes();
            request.requestCompleted();
        }
    }

    private static void register(GenericApplicationContext context) {
        context.getBeanFactory().registerScope("request", new RequestScope());
        for (Class<? extends Part> type : PARTS) {
            context.registerBeanDefinition("call" + type.getSimpleName(), definition(type, "method-call"));
            BeanDefinitionHolder request =
                    new BeanDefinitionHolder(definition(type, "request"), "request" + type.getSimpleName());
            BeanDefinitionReaderUtils.registerBeanDefinition(
                    ScopedProxyUtils.createScopedProxy(request, context, true), context);
        }
    }

    private static RootBeanDefinition definition(Class<?> type, String scope) {
        RootBeanDefinition definition = new RootBeanDefinition(type);
        definition.setScope(scope);
        return definition;
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class NoDatabase {}
}
