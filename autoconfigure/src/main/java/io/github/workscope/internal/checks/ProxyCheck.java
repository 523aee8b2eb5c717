package io.github.workscope.internal.checks;

import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds classes and methods that a proxy cannot stand in for. */
final class ProxyCheck {

    private ProxyCheck() {}

    /**
     * Checks one bean.
     *
     * @param subject begins a sentence about it
     * @param otherFix ends the fix with another way out, or is empty
     */
    static Optional<Problem> of(String bean, Class<?> type, String subject, String otherFix) {
        if (type.isInterface() || Proxy.isProxyClass(type)) {
            return Optional.empty();
        }
        String name = type.getSimpleName();
        String needs = subject + " needs a proxy, but " + name;
        if (type.isRecord()) {
            return Optional.of(
                    new Problem(bean, needs + " is a record.", "Make " + name + " a class" + otherFix + "."));
        }
        if (Modifier.isFinal(type.getModifiers()) || type.isSealed()) {
            String modifier = type.isSealed() ? "sealed" : "final";
            return Optional.of(new Problem(
                    bean, needs + " is " + modifier + ".", "Remove '" + modifier + "' from " + name + otherFix + "."));
        }
        if (Stream.of(type.getDeclaredConstructors()).allMatch(maker -> Modifier.isPrivate(maker.getModifiers()))) {
            return Optional.of(new Problem(
                    bean,
                    needs + " has only private constructors.",
                    "Remove 'private' from a constructor of " + name + otherFix + "."));
        }
        String methods = Stream.of(type.getMethods())
                .filter(method -> Modifier.isFinal(method.getModifiers()) && !Modifier.isStatic(method.getModifiers()))
                .filter(method -> method.getDeclaringClass() != Object.class)
                .map(method -> method.getName() + "()")
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
        return methods.isEmpty()
                ? Optional.empty()
                : Optional.of(new Problem(
                        bean,
                        needs
                                + " has final public methods, which would run outside the scope and find the fields empty: "
                                + methods + ".",
                        "Remove 'final' from " + methods + " in " + name + otherFix + "."));
    }
}
