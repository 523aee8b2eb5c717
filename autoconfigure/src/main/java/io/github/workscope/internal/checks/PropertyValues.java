package io.github.workscope.internal.checks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.util.unit.DataSize;

/** Follows the binder, to learn the properties' names and to set aside each invalid value. */
final class PropertyValues implements BindHandler {

    private static final Set<String> MAY_BE_ZERO = Set.of(
            "workscope.jdbc-batch-size",
            "workscope.fetch-batch-size",
            "workscope.viewmodel.lock-timeout",
            "workscope.drafts.keep-in-memory",
            "workscope.warnings.max-entities",
            "workscope.warnings.max-query-repeats",
            "workscope.warnings.max-previews");

    /** Deadlines are counted in nanoseconds, which overflow after 292 years. */
    private static final Duration LONGEST = Duration.ofDays(36_500);

    /** A draft is held as one string, and sent to the database as one value. */
    private static final int LARGEST_MEGABYTES = 500;

    private final Set<ConfigurationPropertyName> visited = new HashSet<>();
    private final Set<String> names = new TreeSet<>();
    private final List<Problem> problems = new ArrayList<>();

    @Override
    public <T> Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
        if (target.getType().toClass().isRecord()) {
            // The binder skips a group in which nothing is set.
            learn(name, target.getType().toClass());
        }
        return target;
    }

    @Override
    public @Nullable Object onSuccess(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, Object result) {
        if (isValid(name.toString(), result, context.getConfigurationProperty())) {
            return result;
        }
        return reject(name, target, context);
    }

    @Override
    public @Nullable Object onFailure(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, Exception error) {
        return reject(name, target, context);
    }

    boolean knows(ConfigurationPropertyName name) {
        return visited.contains(name.isLastElementIndexed() ? name.getParent() : name);
    }

    Set<String> names() {
        return names;
    }

    List<Problem> problems() {
        return problems;
    }

    private void learn(ConfigurationPropertyName name, Class<?> type) {
        if (!visited.add(name)) {
            return;
        }
        if (!type.isRecord()) {
            names.add(name.toString());
            return;
        }
        for (var component : type.getRecordComponents()) {
            learn(name.append(DataObjectPropertyName.toDashedForm(component.getName())), component.getType());
        }
    }

    private static boolean isValid(String name, Object value, @Nullable ConfigurationProperty source) {
        int least = MAY_BE_ZERO.contains(name) ? 0 : 1;
        if (value instanceof Integer number) {
            return number >= least;
        }
        if (value instanceof DataSize size) {
            return size.toBytes() >= DataSize.ofKilobytes(1).toBytes() && size.toMegabytes() <= LARGEST_MEGABYTES;
        }
        if (value instanceof Duration time) {
            return time.compareTo(Duration.ofMillis(least)) >= 0 && time.compareTo(LONGEST) <= 0;
        }
        if (value instanceof Boolean && source != null) {
            // The binder takes "yes" and "on" for true, but Boot's conditions do not.
            String written = source.getValue().toString();
            return written.contains("${") || written.equalsIgnoreCase(value.toString());
        }
        return true;
    }

    private @Nullable Object reject(ConfigurationPropertyName name, Bindable<?> target, BindContext context) {
        ConfigurationProperty source = context.getConfigurationProperty();
        Class<?> type = target.getType().toClass();
        String written = source == null || !source.getName().equals(name)
                ? null
                : source.getValue().toString();
        if (!(type.isRecord() && "".equals(written))) {
            problems.add(new Problem(
                    null,
                    "Property " + name + " has "
                            + (written == null ? "an invalid value." : "the invalid value '" + written + "'."),
                    "Set " + name + " to " + expected(name.toString(), type) + "."));
        }
        return null;
    }

    private static String expected(String name, Class<?> type) {
        boolean zero = MAY_BE_ZERO.contains(name);
        if (type == int.class) {
            return "a whole number from " + (zero ? 0 : 1) + " to " + Integer.MAX_VALUE;
        }
        if (type == Duration.class) {
            return "a time from " + (zero ? "0s" : "1ms") + " to " + LONGEST.toDays() + "d, such as 30m or PT30M";
        }
        if (type == DataSize.class) {
            return "a size from 1KB to " + LARGEST_MEGABYTES + "MB";
        }
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(" or "));
        }
        if (type.isRecord()) {
            return "a group of properties, not a value";
        }
        return type == boolean.class ? "true or false" : "a list of names";
    }
}
