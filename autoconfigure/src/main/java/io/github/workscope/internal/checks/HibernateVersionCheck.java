package io.github.workscope.internal.checks;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Refuses a Hibernate whose internals differ from those that the sessions are built on. No class that extends one of
 * Hibernate's may be loaded before this runs, or the user would get a linkage error instead.
 */
final class HibernateVersionCheck {

    private static final String VERSION_CLASS = "org.hibernate.Version";
    private static final Pattern TOO_OLD = Pattern.compile("([0-6]|7\\.[01])\\..*");
    private static final Pattern TOO_NEW = Pattern.compile("([89]|[1-9]\\d+)\\..*");

    private HibernateVersionCheck() {}

    static Optional<Problem> of(@Nullable ClassLoader loader) {
        if (!ClassUtils.isPresent(VERSION_CLASS, loader)) {
            return Optional.empty();
        }
        // A repackaged Hibernate may have lost its manifest, and then has the benefit of the doubt.
        return Optional.ofNullable(ClassUtils.resolveClassName(VERSION_CLASS, loader)
                        .getPackage()
                        .getImplementationVersion())
                .flatMap(HibernateVersionCheck::problemWith);
    }

    private static Optional<Problem> problemWith(String version) {
        if (TOO_OLD.matcher(version).matches()) {
            return Optional.of(new Problem(
                    null,
                    "Hibernate " + version + " is on the class path, but Workscope needs 7.2 or later.",
                    "Upgrade Spring Boot, or set hibernate.version to 7.2 or later."));
        }
        if (TOO_NEW.matcher(version).matches()) {
            return Optional.of(new Problem(
                    null,
                    "Hibernate " + version + " is on the class path, but Workscope needs 7.2 or a later 7.x.",
                    "Set hibernate.version to 7.2 or a later 7.x, or use a Workscope release that supports this"
                            + " Hibernate."));
        }
        return Optional.empty();
    }
}
