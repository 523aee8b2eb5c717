package io.github.workscope.internal.checks;

import io.github.workscope.UnitOfWork;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyValue;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanReference;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.ConstructorArgumentValues;
import org.springframework.beans.factory.config.DependencyDescriptor;

/** Works out which beans that are not singletons Spring would inject into a bean. Providers hold nothing, and are left out. */
final class Dependencies {

    /**
     * One injection.
     *
     * @param bean what is injected, or null for a {@code UnitOfWork}
     */
    record Link(
            String holder,
            String place,
            boolean lazy,
            @Nullable String bean) {}

    private final Definitions beans;
    private final ConfigurableListableBeanFactory beanFactory;
    private final List<Class<?>> shortLived;
    private final Map<String, List<Link>> links = new HashMap<>();

    Dependencies(Definitions beans) {
        this.beans = beans;
        this.beanFactory = beans.beanFactory();
        this.shortLived = beans.names(life -> life != Definitions.Life.SINGLETON).stream()
                .<Class<?>>map(beans::type)
                .toList();
    }

    List<Link> of(String holder) {
        return links.computeIfAbsent(holder, this::find);
    }

    private List<Link> find(String holder) {
        List<Link> found = new ArrayList<>();
        for (InjectionPoint point : points(holder)) {
            DependencyDescriptor wanted = new DependencyDescriptor(point.descriptor());
            boolean many = false;
            while (isContainer(wanted.getResolvableType().toClass())) {
                many |= wanted.getResolvableType().toClass() != Optional.class;
                wanted = new DependencyDescriptor(wanted);
                wanted.increaseNestingLevel();
            }
            Class<?> type = wanted.getResolvableType().resolve();
            if (type != null && UnitOfWork.class.isAssignableFrom(type)) {
                found.add(new Link(holder, point.place(), point.isLazy(), null));
            } else if (type != null && shortLived.stream().anyMatch(type::isAssignableFrom)) {
                List<String> candidates = point.resourceName().isEmpty()
                        ? candidates(holder, type, wanted)
                        : List.of(point.resourceName());
                for (String bean : many ? candidates : choose(candidates, wanted)) {
                    found.add(new Link(holder, point.place(), point.isLazy(), bean));
                }
            }
        }
        references(beans.definition(holder))
                .forEach(bean -> found.add(new Link(holder, "a reference in its definition", false, bean)));
        return found;
    }

    private List<InjectionPoint> points(String holder) {
        try {
            return InjectionPoint.of(beans.definition(holder), beans.type(holder));
        } catch (IllegalStateException | LinkageError mentionsAMissingClass) {
            // Spring reports that, if the bean is ever created.
            return List.of();
        }
    }

    private static boolean isContainer(Class<?> type) {
        return type.isArray()
                || List.of(Optional.class, Collection.class, List.class, Set.class, Map.class)
                        .contains(type);
    }

    private List<String> candidates(String holder, Class<?> type, DependencyDescriptor wanted) {
        return Stream.of(beanFactory.getBeanNamesForType(type, true, false))
                .filter(name -> !name.equals(holder) && beanFactory.isAutowireCandidate(name, wanted))
                .toList();
    }

    /** Where this leaves more than one, Spring fails or knows better. */
    private List<String> choose(List<String> candidates, DependencyDescriptor wanted) {
        List<String> left = candidates;
        for (Predicate<String> preferred : List.<Predicate<String>>of(
                name -> beans.names().contains(name) && beans.definition(name).isPrimary(),
                name -> !(beans.names().contains(name) && beans.definition(name).isFallback()),
                name -> name.equals(wanted.getDependencyName()))) {
            List<String> narrowed = left.stream().filter(preferred).toList();
            left = narrowed.isEmpty() ? left : narrowed;
        }
        return left.size() == 1 ? left : List.of();
    }

    private static Stream<String> references(BeanDefinition definition) {
        ConstructorArgumentValues arguments = definition.getConstructorArgumentValues();
        return Stream.concat(
                        definition.getPropertyValues().stream().map(PropertyValue::getValue),
                        Stream.concat(
                                        arguments.getIndexedArgumentValues().values().stream(),
                                        arguments.getGenericArgumentValues().stream())
                                .map(ConstructorArgumentValues.ValueHolder::getValue))
                .filter(BeanReference.class::isInstance)
                .map(reference -> ((BeanReference) reference).getBeanName());
    }
}
