package io.github.workscope.internal.checks;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Refuses a Hibernate whose internals differ from those that the sessions are built on. */
final class HibernateVersionCheck {

    private static final String VERSION_CLASS = "org.hibernate.Version";
    private static final Pattern TOO_OLD = Pattern.compile("([0-6]|7\\.[01])\\..*");

    private HibernateVersionCheck() {}

    static Optional<Problem> of(@Nullable ClassLoader loader) {
        if (!ClassUtils.isPresent(VERSION_CLASS, loader)) {
            return Optional.empty();
        }
        // A repackaged Hibernate may have lost its manifest, and then has the benefit of the doubt.
        return Optional.ofNullable(ClassUtils.resolveClassName(VERSION_CLASS, loader)
                        .getPackage()
                        .getImplementationVersion())
                .filter(version -> TOO_OLD.matcher(version).matches())
                .map(version -> new Problem(
                        null,
                        "Hibernate " + version + " is on the class path, but Workscope needs 7.2 or later.",
                        "Upgrade Spring Boot, or set hibernate.version to 7.2 or later."));
    }
}
