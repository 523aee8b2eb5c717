package io.github.workscope.internal.checks;

import io.github.workscope.internal.beans.ConfiguredCalls;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Checks the entries of {@code workscope.method-call.types} and {@code annotations}, and the beans that they match. */
final class ConfiguredCallCheck {

    private final Definitions beans;
    private final List<Entry> entries = new ArrayList<>();

    ConfiguredCallCheck(Definitions beans, ConfiguredCalls configured) {
        this.beans = beans;
        configured.types().forEach(pattern -> entries.add(new Entry(pattern, false)));
        configured.annotations().forEach(annotation -> entries.add(new Entry(annotation, true)));
    }

    List<Problem> unproxyable() {
        List<Problem> problems = new ArrayList<>();
        for (String bean : candidates()) {
            Class<?> type = beans.type(bean);
            if (beans.life(bean) != Definitions.Life.CALL && !beans.life(bean).isInScreen()) {
                entries.stream()
                        .filter(entry -> entry.matches(type))
                        .findFirst()
                        .flatMap(entry -> ProxyCheck.of(
                                bean,
                                type,
                                beans.describe(bean) + " matches " + entry + " and",
                                ", or change the entry so that it leaves this bean out"))
                        .ifPresent(problems::add);
            }
        }
        return problems;
    }

    /** Finds the entries that match no bean, by its declared class or, once it exists, by its real one. */
    List<Problem> unmatched() {
        return unmatchedEntries().map(Entry::unmatched).toList();
    }

    /** Finds those unmatched entries that no instance can match either, because their class or package is missing. */
    List<Problem> unknown() {
        ClassLoader loader = beans.beanFactory().getBeanClassLoader();
        return unmatchedEntries()
                .filter(entry -> !entry.exists(loader))
                .map(Entry::unmatched)
                .toList();
    }

    /** Each method of such a controller is a call of its own, which would write an entity before the form is bound to it. */
    void warnOfControllers() {
        for (String bean : candidates()) {
            Class<?> type = bestKnownType(bean);
            entries.stream()
                    .filter(entry -> entry.matches(type) && hasModelAttributeMethod(type))
                    .findFirst()
                    .ifPresent(
                            entry -> LogFactory.getLog(ConfiguredCallCheck.class)
                                    .warn(
                                            beans.describe(bean) + " matches " + entry
                                                    + " and has @ModelAttribute methods. Each of them is a call of its own, which writes its entities before the form is bound to them. Match services and not controllers, and use workscope.web.request-session or @TabScreen for forms."));
        }
    }

    private static boolean hasModelAttributeMethod(Class<?> type) {
        return Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type))
                .anyMatch(method -> MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                        .isPresent("org.springframework.web.bind.annotation.ModelAttribute"));
    }

    private Stream<Entry> unmatchedEntries() {
        List<String> candidates = candidates();
        return entries.stream()
                .filter(entry -> candidates.stream().noneMatch(bean -> entry.matches(bestKnownType(bean))));
    }

    private List<String> candidates() {
        if (entries.isEmpty()) {
            return List.of();
        }
        return beans.names().stream()
                .filter(bean -> beans.definition(bean).getRole() != BeanDefinition.ROLE_INFRASTRUCTURE
                        && !BeanPostProcessor.class.isAssignableFrom(beans.type(bean)))
                .toList();
    }

    private Class<?> bestKnownType(String bean) {
        Object instance = beans.beanFactory().getSingleton(bean);
        return instance == null || instance instanceof FactoryBean
                ? beans.type(bean)
                : ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(instance));
    }

    private record Entry(String text, boolean annotation) {

        boolean matches(Class<?> type) {
            return annotation ? ConfiguredCalls.annotationMatches(text, type) : ConfiguredCalls.typeMatches(text, type);
        }

        boolean exists(@Nullable ClassLoader loader) {
            int wildcard = annotation ? -1 : text.replace('?', '*').indexOf('*');
            if (wildcard < 0) {
                return ClassUtils.isPresent(text, loader);
            }
            String parent = text.substring(0, Math.max(0, text.lastIndexOf('.', wildcard)));
            return parent.isEmpty()
                    || new ClassPathResource(parent.replace('.', '/') + "/", loader).exists()
                    || ClassUtils.isPresent(parent, loader);
        }

        Problem unmatched() {
            return new Problem(
                    null,
                    "No bean matches " + this + ", so it makes no method a call.",
                    "Remove '" + text + "', or correct it to "
                            + (annotation
                                    ? "the full name of an annotation that is on a bean and is retained at run time."
                                    : "the full name of a bean's class, or to a pattern such as com.example.**.*Service."));
        }

        @Override
        public String toString() {
            return "'" + text + "' in workscope.method-call." + (annotation ? "annotations" : "types");
        }
    }
}
