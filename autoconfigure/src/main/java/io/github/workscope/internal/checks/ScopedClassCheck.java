package io.github.workscope.internal.checks;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.springframework.context.ApplicationListener;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.ReflectionUtils;

/** Finds what a scoped bean's class declares but cannot have in its scope. */
final class ScopedClassCheck {

    private static final List<String> TRIGGERS = List.of(
            "org.springframework.context.event.EventListener",
            "org.springframework.scheduling.annotation.Scheduled",
            "org.springframework.jms.annotation.JmsListener",
            "org.springframework.kafka.annotation.KafkaListener",
            "org.springframework.kafka.annotation.KafkaHandler",
            "org.springframework.amqp.rabbit.annotation.RabbitListener",
            "org.springframework.amqp.rabbit.annotation.RabbitHandler");

    private final String bean;
    private final Class<?> type;
    private final String subject;
    private final boolean inScreen;

    ScopedClassCheck(Definitions beans, String bean) {
        this.bean = bean;
        this.type = beans.type(bean);
        this.subject = beans.describe(bean);
        this.inScreen = beans.life(bean).isInScreen();
    }

    List<Problem> problems() {
        List<Problem> problems = new ArrayList<>();
        ProxyCheck.of(bean, type, subject, "").ifPresent(problems::add);
        if (inScreen && new ClassTransactions().writes(type)) {
            problems.add(new Problem(
                    bean,
                    subject + " has a read-write @Transactional on its class, so every method would write, and no edit"
                            + " could be cancelled.",
                    "Move @Transactional from " + type.getSimpleName() + " to the methods that save."));
        }
        if (inScreen && ApplicationListener.class.isAssignableFrom(type)) {
            problems.add(triggeredInScreen("is an ApplicationListener", "onApplicationEvent"));
        }
        Method[] methods = ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS);
        Arrays.sort(methods, Comparator.comparing(Method::getName));
        for (Method method : methods) {
            trigger(method).flatMap(trigger -> triggered(method, trigger)).ifPresent(problems::add);
        }
        return problems;
    }

    private Optional<Problem> triggered(Method method, String trigger) {
        String has = "has @" + trigger + " on " + method.getName() + "()";
        int modifiers = method.getModifiers();
        if (inScreen) {
            return Optional.of(triggeredInScreen(has, method.getName()));
        }
        // A final public method has been reported already.
        boolean hidden =
                Modifier.isPrivate(modifiers) || (Modifier.isFinal(modifiers) && !Modifier.isPublic(modifiers));
        if (!hidden || Modifier.isStatic(modifiers)) {
            return Optional.empty();
        }
        String modifier = Modifier.isPrivate(modifiers) ? "private" : "final";
        return Optional.of(new Problem(
                bean,
                subject + " " + has + ", which is " + modifier + ", so it would run outside any call.",
                "Remove '" + modifier + "' from " + type.getSimpleName() + "." + method.getName() + "()."));
    }

    private Problem triggeredInScreen(String what, String method) {
        return new Problem(
                bean,
                subject + " " + what + ", but Spring cannot tell which screen to call, or when that screen has ended.",
                "Move " + type.getSimpleName() + "." + method + "() to a singleton or a method-call bean.");
    }

    private static Optional<String> trigger(Method method) {
        return MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .filter(annotation -> TRIGGERS.contains(annotation.getType().getName()))
                .map(annotation -> annotation.getRoot().getType().getSimpleName())
                .findFirst();
    }

    /** Reads Spring's and Jakarta's annotations as the transaction advice does. */
    private static final class ClassTransactions extends AnnotationTransactionAttributeSource {

        private static final long serialVersionUID = 1L;

        boolean writes(Class<?> type) {
            TransactionAttribute declared = findTransactionAttribute(type);
            return declared != null
                    && !declared.isReadOnly()
                    && declared.getPropagationBehavior() != TransactionDefinition.PROPAGATION_NOT_SUPPORTED
                    && declared.getPropagationBehavior() != TransactionDefinition.PROPAGATION_NEVER;
        }
    }
}
