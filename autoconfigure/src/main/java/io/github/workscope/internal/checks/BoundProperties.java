package io.github.workscope.internal.checks;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * The {@code workscope.*} properties with their defaults in place of invalid values, so that the start gets as far as
 * the checks, which then report those values along with everything else.
 *
 * @param <T> the record that holds them
 */
public final class BoundProperties<T> {

    private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("workscope");

    private final Environment environment;
    private final PropertyValues values = new PropertyValues();
    private final T value;

    /** Binds the properties. */
    public BoundProperties(Environment environment, Class<T> type) {
        this.environment = environment;
        this.value = Binder.get(environment).bindOrCreate(ROOT, Bindable.of(type), values);
    }

    /** The bound record. */
    public T value() {
        return value;
    }

    List<Problem> problems() {
        Set<Problem> problems = new LinkedHashSet<>(values.problems());
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource names) {
                boolean variables = source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource;
                for (ConfigurationPropertyName name : names) {
                    if (ROOT.isAncestorOf(name) && !values.knows(name)) {
                        unknown(name.toString(), variables).ifPresent(problems::add);
                    }
                }
            }
        }
        return List.copyOf(problems);
    }

    private Optional<Problem> unknown(String name, boolean variable) {
        String key = name.replaceFirst("\\[\\d+]$", "");
        Optional<String> meant = Spelling.nearest(key, values.names());
        // A variable's underscores may stand for dashes, and the platform may set others with our prefix.
        if (variable && meant.filter(known -> Spelling.distance(key, known) > 0).isEmpty()) {
            return Optional.empty();
        }
        String subject = variable
                ? "Environment variable " + key.replace('.', '_').toUpperCase(Locale.ROOT) + " names no property"
                : "There is no property " + key;
        String fix = meant.map(known -> "Write " + (variable ? asVariable(known) : known) + ".")
                .orElseGet(() -> "Remove it, or use one of: " + String.join(", ", values.names()) + ".");
        return Optional.of(new Problem(null, subject + ", so its value would be ignored.", fix));
    }

    private static String asVariable(String property) {
        return property.replace("-", "").replace('.', '_').toUpperCase(Locale.ROOT);
    }
}
