package io.github.workscope.observability;

import io.github.workscope.MethodCallScope;
import io.github.workscope.internal.spi.ScopeInfo;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.aop.SpringProxy;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ReflectionUtils;

/** Describes what a screen has built, from what Spring recorded while it injected. */
final class BeanTrees {

    /**
     * One bean, with what was injected into it.
     *
     * @param sharesSession whether it uses the screen's session wherever it is called from. A plain singleton does not:
     *     it uses the session of its caller.
     */
    record Node(String name, String scope, boolean sharesSession, List<Node> dependencies) {}

    private final ConfigurableListableBeanFactory beanFactory;

    BeanTrees(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    /** The root's tree, then those of the beans that were asked for later. The screen must be held by this thread. */
    List<Node> of(ScopeInfo screen) {
        Set<String> built = screen.beanNames();
        Set<String> injected = new HashSet<>();
        built.forEach(name -> injected.addAll(List.of(beanFactory.getDependenciesForBean(name))));
        Set<String> shown = new HashSet<>();
        List<Node> trees = new ArrayList<>();
        List<String> rootsFirst = built.stream()
                .sorted(Comparator.comparing((String name) -> !name.equals(screen.name()))
                        .thenComparing(injected::contains))
                .toList();
        for (String name : rootsFirst) {
            if (!shown.contains(name)) {
                trees.add(node(name, built, shown));
            }
        }
        return trees;
    }

    /** A bean's dependencies are listed the first time it appears, which also ends a cycle. */
    private Node node(String name, Set<String> built, Set<String> shown) {
        List<Node> dependencies = new ArrayList<>();
        if (shown.add(name)) {
            for (String dependency : new TreeSet<>(List.of(beanFactory.getDependenciesForBean(name)))) {
                if (built.contains(dependency)) {
                    dependencies.add(node(dependency, built, shown));
                } else if (isUsedBy(name, dependency)) {
                    dependencies.add(new Node(dependency, scope(dependency), isTiedTo(name, dependency), List.of()));
                }
            }
        }
        return new Node(name, scope(name), true, dependencies);
    }

    /** Spring records by name, so this leaves out what only another screen's provider made, and the configuration class. */
    private boolean isUsedBy(String holder, String dependency) {
        return beanFactory.containsBean(dependency)
                && !scope(dependency).equals(BeanDefinition.SCOPE_PROTOTYPE)
                && !dependency.equals(
                        beanFactory.getMergedBeanDefinition(holder).getFactoryBeanName());
    }

    private boolean isTiedTo(String holder, String name) {
        if (!beanFactory.containsSingleton(name) || !beanFactory.isSingleton(name)) {
            return scope(name).equals(MethodCallScope.NAME);
        }
        Object bean = beanFactory.getBean(name);
        // Spring records an injected EntityManager under the name of its factory.
        return bean instanceof SpringProxy
                || hasJpaInterface(bean, "EntityManagerProxy")
                || (hasJpaInterface(bean, "EntityManagerFactoryInfo") && !hasFieldFor(holder, bean));
    }

    /** By name, because JPA may be absent. */
    private static boolean hasJpaInterface(Object bean, String name) {
        return Stream.of(bean.getClass().getInterfaces())
                .anyMatch(type -> type.getName().equals("org.springframework.orm.jpa." + name));
    }

    private boolean hasFieldFor(String holder, Object bean) {
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                Objects.requireNonNullElse(beanFactory.getType(holder, false), Object.class),
                fields::add,
                field -> field.getType().isInterface() && field.getType().isInstance(bean));
        return !fields.isEmpty();
    }

    private String scope(String name) {
        String scope = beanFactory.containsBeanDefinition(name)
                ? beanFactory.getMergedBeanDefinition(name).getScope()
                : null;
        return scope == null || scope.isEmpty() ? BeanDefinition.SCOPE_SINGLETON : scope;
    }
}
