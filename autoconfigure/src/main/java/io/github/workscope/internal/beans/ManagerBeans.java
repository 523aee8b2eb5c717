package io.github.workscope.internal.beans;

import io.github.workscope.internal.transaction.TransactionManagers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.TransactionManagementConfigurer;

/** Finds the transaction managers in the bean factory, as {@code @Transactional} does. */
public final class ManagerBeans implements TransactionManagers {

    private final ConfigurableListableBeanFactory beanFactory;
    private final Map<String, Optional<PlatformTransactionManager>> byQualifier = new ConcurrentHashMap<>();
    private final Map<PlatformTransactionManager, Consumer<Object>> initializers = new ConcurrentHashMap<>();

    /** Creates the bean. It asks for no manager until a scope is used. */
    public ManagerBeans(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    @Override
    public List<PlatformTransactionManager> all() {
        return Arrays.stream(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(
                        beanFactory, PlatformTransactionManager.class))
                .map(name -> beanFactory.getBean(name, PlatformTransactionManager.class))
                .toList();
    }

    @Override
    public @Nullable PlatformTransactionManager find(String qualifier) {
        Optional<PlatformTransactionManager> manager = byQualifier.get(qualifier);
        if (manager == null) {
            // Not computeIfAbsent: the lookup may create beans, which may make calls.
            manager = Optional.ofNullable(lookUp(qualifier));
            byQualifier.put(qualifier, manager);
        }
        return manager.orElse(null);
    }

    @Override
    public void initialize(PlatformTransactionManager manager, Object session) {
        Consumer<Object> initializer = initializers.get(manager);
        if (initializer == null) {
            initializer = SessionInitializers.of((JpaTransactionManager) manager, beanFactory);
            initializers.put(manager, initializer);
        }
        initializer.accept(session);
    }

    private @Nullable PlatformTransactionManager lookUp(String qualifier) {
        if (!qualifier.isEmpty()) {
            return BeanFactoryAnnotationUtils.qualifiedBeanOfType(
                    beanFactory, PlatformTransactionManager.class, qualifier);
        }
        TransactionManagementConfigurer configurer = beanFactory
                .getBeanProvider(TransactionManagementConfigurer.class)
                .getIfUnique();
        if (configurer != null
                && configurer.annotationDrivenTransactionManager() instanceof PlatformTransactionManager chosen) {
            return chosen;
        }
        return beanFactory.getBeanProvider(PlatformTransactionManager.class).getIfAvailable();
    }
}
