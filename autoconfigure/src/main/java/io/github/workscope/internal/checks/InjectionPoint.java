package io.github.workscope.internal.checks;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A parameter or a field that Spring fills.
 *
 * @param place where it is, in words
 */
record InjectionPoint(DependencyDescriptor descriptor, String place) {

    private static final List<String> MARKERS =
            List.of(Autowired.class.getName(), "jakarta.inject.Inject", "jakarta.annotation.Resource");

    /** Lists those of a bean's constructor or factory method, and those of its class's fields and methods. */
    static List<InjectionPoint> of(BeanDefinition definition, Class<?> type) {
        List<InjectionPoint> points = new ArrayList<>();
        if (definition instanceof RootBeanDefinition root && root.getInstanceSupplier() == null) {
            Executable maker =
                    root.getFactoryMethodName() == null ? constructor(root) : root.getResolvedFactoryMethod();
            // Arguments that the definition gives are not looked up by type.
            if (maker != null && !root.hasConstructorArgumentValues()) {
                addParameters(maker, maker instanceof Method ? "@Bean method" : "constructor", type, points);
            }
        }
        ReflectionUtils.doWithFields(
                type,
                field -> points.add(of(new DependencyDescriptor(field, true), "field '" + field.getName() + "'", type)),
                field -> !Modifier.isStatic(field.getModifiers()) && isMarked(field));
        for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
            if (method.getParameterCount() > 0 && !Modifier.isStatic(method.getModifiers()) && isMarked(method)) {
                addParameters(method, method.getName() + "()", type, points);
            }
        }
        return points;
    }

    boolean isLazy() {
        return annotation(Lazy.class.getName()).getValue("value", Boolean.class).orElse(false);
    }

    /** The bean that {@code @Resource} names, or an empty string. */
    String resourceName() {
        return annotation("jakarta.annotation.Resource")
                .getValue("name", String.class)
                .orElse("");
    }

    private MergedAnnotation<Annotation> annotation(String type) {
        MergedAnnotation<Annotation> own =
                MergedAnnotations.from(descriptor.getAnnotations()).get(type);
        // On a @Bean method, @Lazy is about the bean and not about its parameters.
        return !own.isPresent() && descriptor.getMember() instanceof Executable maker && isMarked(maker)
                ? MergedAnnotations.from(maker).get(type)
                : own;
    }

    private static InjectionPoint of(DependencyDescriptor descriptor, String place, Class<?> type) {
        if (descriptor.getMember().getDeclaringClass().isAssignableFrom(type)) {
            descriptor.setContainingClass(type);
        }
        descriptor.initParameterNameDiscovery(DefaultParameterNameDiscoverer.getSharedInstance());
        return new InjectionPoint(descriptor, place);
    }

    private static void addParameters(Executable owner, String kind, Class<?> type, List<InjectionPoint> points) {
        for (int i = 0; i < owner.getParameterCount(); i++) {
            DependencyDescriptor descriptor = new DependencyDescriptor(MethodParameter.forExecutable(owner, i), true);
            points.add(of(descriptor, "parameter " + (i + 1) + " of its " + kind, type));
        }
    }

    private static @Nullable Constructor<?> constructor(RootBeanDefinition definition) {
        if (!definition.hasBeanClass()) {
            return null;
        }
        Class<?> type = ClassUtils.getUserClass(definition.getBeanClass());
        List<Constructor<?>> all = Stream.of(type.getDeclaredConstructors())
                .filter(constructor -> !constructor.isSynthetic())
                .toList();
        return all.size() == 1
                ? all.get(0)
                : all.stream()
                        .filter(InjectionPoint::isMarked)
                        .findFirst()
                        .orElseGet(() -> BeanUtils.findPrimaryConstructor(type));
    }

    private static boolean isMarked(AnnotatedElement element) {
        return element.getDeclaredAnnotations().length > 0
                && MARKERS.stream().anyMatch(MergedAnnotations.from(element)::isPresent);
    }
}
