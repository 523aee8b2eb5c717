package io.github.workscope.drafts;

import io.github.workscope.Drafts;
import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import io.github.workscope.testdb.TestDatabase;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.aopalliance.intercept.MethodInterceptor;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.util.StringUtils;

/** One running application. Several can share a database. */
record Node(ConfigurableApplicationContext context) implements AutoCloseable {

    /** The tenant that every node sees. */
    static final AtomicReference<String> TENANT = new AtomicReference<>("main");

    @EnableAutoConfiguration
    static class Application implements CurrentTenantIdentifierResolver<String>, HibernatePropertiesCustomizer {
        @Bean
        SimpleMeterRegistry meters(List<MeterBinder> binders) {
            SimpleMeterRegistry meters = new SimpleMeterRegistry();
            binders.forEach(binder -> binder.bindTo(meters));
            return meters;
        }

        @Override
        public String resolveCurrentTenantIdentifier() {
            return TENANT.get();
        }

        @Override
        public boolean validateExistingCurrentSessions() {
            return false;
        }

        @Override
        public void customize(Map<String, Object> properties) {
            properties.put(AvailableSettings.MULTI_TENANT_IDENTIFIER_RESOLVER, this);
        }
    }

    /** Notes the first word of each statement that the application prepares. */
    static class Statements implements BeanPostProcessor {
        private final ThreadLocal<List<String>> noted = ThreadLocal.withInitial(ArrayList::new);

        List<String> during(Runnable work) {
            noted.remove();
            work.run();
            return List.copyOf(noted.get());
        }

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            return bean instanceof DataSource ? watch(bean) : bean;
        }

        private Object watch(Object target) {
            ProxyFactory proxy = new ProxyFactory(target);
            proxy.addAdvice((MethodInterceptor) call -> {
                if (call.getMethod().getName().equals("prepareStatement")) {
                    noted.get().add(call.getArguments()[0].toString().split(" ")[0]);
                }
                Object result = call.proceed();
                return call.getMethod().getName().equals("getConnection") ? watch(result) : result;
            });
            return proxy.getProxy();
        }
    }

    static SpringApplicationBuilder builder(TestDatabase database, List<Class<?>> entities, List<Class<?>> beans) {
        return new SpringApplicationBuilder(Application.class)
                .properties(database.properties())
                .properties("spring.jpa.hibernate.ddl-auto=update", "workscope.drafts.initialize-schema=always")
                .initializers((GenericApplicationContext context) -> {
                    context.registerBean(
                            PersistenceManagedTypes.class,
                            () -> PersistenceManagedTypes.of(
                                    entities.stream().map(Class::getName).toArray(String[]::new)));
                    context.registerBean(Statements.class);
                    AnnotatedBeanDefinitionReader reader = new AnnotatedBeanDefinitionReader(context);
                    beans.forEach(bean -> reader.registerBean(bean, StringUtils.uncapitalize(bean.getSimpleName())));
                });
    }

    static Node start(TestDatabase database, List<Class<?>> entities, List<Class<?>> beans, String... arguments) {
        return new Node(builder(database, entities, beans).run(arguments));
    }

    static Node ofShop(TestDatabase database, String... arguments) {
        return start(database, Shop.ENTITIES, Shop.BEANS, arguments);
    }

    Drafts drafts() {
        return draftsOf("ann");
    }

    Drafts draftsOf(String owner) {
        return bean(Workscopes.class).draftsOf(owner);
    }

    Screen<Shop.EditInvoice> edit() {
        Screen<Shop.EditInvoice> screen = drafts().open(Shop.EditInvoice.class);
        screen.viewModel().load(1);
        return screen;
    }

    Screen<Shop.EditInvoice> resume(String id) {
        return drafts().resume(id, Shop.EditInvoice.class);
    }

    <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    @Override
    public void close() {
        context.close();
    }
}
