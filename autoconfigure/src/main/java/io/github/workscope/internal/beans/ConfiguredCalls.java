package io.github.workscope.internal.beans;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.PathMatcher;
import org.springframework.util.ReflectionUtils;

/**
 * The methods that properties make calls.
 *
 * @param types class names, where {@code *} stands for part of a name and {@code **} for any packages
 * @param annotations names of annotations, on a class or on a method, directly or as meta-annotations
 */
public record ConfiguredCalls(List<String> types, List<String> annotations) {

    private static final PathMatcher NAMES = new AntPathMatcher(".");

    /** Tells whether a pattern matches a class, or one of its supertypes. */
    public static boolean typeMatches(String pattern, @Nullable Class<?> type) {
        if (type == null || type == Object.class) {
            return false;
        }
        return NAMES.match(pattern, type.getName())
                || NAMES.match(pattern, type.getName().replace('$', '.'))
                || typeMatches(pattern, type.getSuperclass())
                || Arrays.stream(type.getInterfaces()).anyMatch(supertype -> typeMatches(pattern, supertype));
    }

    /** Tells whether an annotation is on a class or on any of its methods. */
    public static boolean annotationMatches(String annotation, Class<?> type) {
        return isOn(type, annotation)
                || Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
                        .anyMatch(method -> isOn(method, annotation));
    }

    /** Returns which of a class's methods are calls, or null if none is. */
    @Nullable
    Predicate<Method> callsOf(Class<?> type) {
        if (types.stream().anyMatch(pattern -> typeMatches(pattern, type))
                || annotations.stream().anyMatch(annotation -> isOn(type, annotation))) {
            return method -> true;
        }
        if (annotations.stream().noneMatch(annotation -> annotationMatches(annotation, type))) {
            return null;
        }
        return method -> annotations.stream()
                .anyMatch(annotation -> isOn(AopUtils.getMostSpecificMethod(method, type), annotation));
    }

    boolean isEmpty() {
        return types.isEmpty() && annotations.isEmpty();
    }

    private static boolean isOn(AnnotatedElement element, String annotation) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                .isPresent(annotation);
    }
}
