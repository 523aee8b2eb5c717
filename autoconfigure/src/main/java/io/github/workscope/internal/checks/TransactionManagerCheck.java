package io.github.workscope.internal.checks;

import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.util.ClassUtils;

/** Finds databases that scopes would pass over. Only the instances can tell which manager belongs to which factory. */
final class TransactionManagerCheck {

    private TransactionManagerCheck() {}

    static List<Problem> of(ConfigurableListableBeanFactory beanFactory) {
        Map<String, EntityManagerFactory> factories =
                BeanFactoryUtils.beansOfTypeIncludingAncestors(beanFactory, EntityManagerFactory.class, false, true);
        if (factories.isEmpty()) {
            return List.of();
        }
        Collection<PlatformTransactionManager> managers = BeanFactoryUtils.beansOfTypeIncludingAncestors(
                        beanFactory, PlatformTransactionManager.class)
                .values();
        String found = managers.isEmpty()
                ? "The application has no transaction manager."
                : managers.stream()
                        .map(manager -> ClassUtils.getShortName(manager.getClass()))
                        .sorted()
                        .collect(Collectors.joining(", ", "The application has: ", "."));
        List<Problem> problems = new ArrayList<>();
        factories.forEach((name, factory) -> {
            List<EntityManagerFactory> managed = managedBy(managers);
            // Unwrapping waits for a factory that is starting in the background, so it comes second.
            if (!managed.contains(factory)
                    && managed.stream().noneMatch(other -> unwrap(other).equals(unwrap(factory)))) {
                problems.add(new Problem(
                        name,
                        "EntityManagerFactory '" + name + "' has no JpaTransactionManager, so calls and screens would"
                                + " have no session for it, and would not save its entities. " + found,
                        "Declare a JpaTransactionManager for '" + name + "'. JTA and HibernateTransactionManager are"
                                + " not supported."));
            }
        });
        return problems;
    }

    private static List<EntityManagerFactory> managedBy(Collection<PlatformTransactionManager> managers) {
        List<EntityManagerFactory> managed = new ArrayList<>();
        for (PlatformTransactionManager manager : managers) {
            if (manager instanceof JpaTransactionManager jpa && jpa.getEntityManagerFactory() != null) {
                managed.add(jpa.getEntityManagerFactory());
            }
        }
        return managed;
    }

    private static EntityManagerFactory unwrap(EntityManagerFactory factory) {
        return factory instanceof EntityManagerFactoryInfo proxy ? proxy.getNativeEntityManagerFactory() : factory;
    }
}
