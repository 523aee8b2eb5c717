package io.github.workscope.vaadin.internal;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/** Reads which types Spring injects into a class. */
final class InjectedTypes {

    private static final List<String> INJECTING =
            List.of(Autowired.class.getName(), "jakarta.inject.Inject", "jakarta.annotation.Resource");

    private InjectedTypes() {}

    /**
     * Lists them in the order of injection.
     *
     * @param factory the {@code @Bean} method that takes the place of a constructor, if there is one
     */
    static List<Class<?>> of(Class<?> type, @Nullable Method factory) {
        List<ResolvableType> found = new ArrayList<>();
        if (factory != null) {
            addParameters(factory, factory.getDeclaringClass(), found);
        } else {
            Constructor<?>[] constructors = type.getDeclaredConstructors();
            Stream.of(constructors)
                    .filter(constructor -> constructors.length == 1 || isInjected(constructor))
                    .forEach(constructor -> addParameters(constructor, type, found));
        }
        ReflectionUtils.doWithFields(
                type, field -> found.add(ResolvableType.forField(field, type)), InjectedTypes::isInjected);
        ReflectionUtils.doWithMethods(type, method -> addParameters(method, type, found), InjectedTypes::isInjected);
        return found.stream()
                .<Class<?>>map(InjectedTypes::beanType)
                .filter(beanType -> beanType != Object.class)
                .toList();
    }

    private static Class<?> beanType(ResolvableType declared) {
        boolean container =
                declared.toClass() == Optional.class || Collection.class.isAssignableFrom(declared.toClass());
        return (container ? declared.getGeneric() : declared).toClass();
    }

    private static void addParameters(Executable executable, Class<?> owner, List<ResolvableType> found) {
        for (int i = 0; i < executable.getParameterCount(); i++) {
            found.add(ResolvableType.forMethodParameter(
                    MethodParameter.forExecutable(executable, i).withContainingClass(owner)));
        }
    }

    private static boolean isInjected(AnnotatedElement member) {
        return INJECTING.stream().anyMatch(MergedAnnotations.from(member)::isPresent);
    }
}
