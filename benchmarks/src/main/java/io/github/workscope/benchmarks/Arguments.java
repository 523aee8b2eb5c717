package io.github.workscope.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.springframework.util.Assert;

/** A command line of name filters and {@code --option=value} pairs. */
public final class Arguments {

    private final List<String> filters = new ArrayList<>();
    private final Map<String, String> options;

    /** Reads a command line that may set the options for which there are defaults, and no others. */
    public Arguments(Map<String, String> defaults, String... words) {
        options = new TreeMap<>(defaults);
        for (String word : words) {
            int equals = word.indexOf('=');
            if (!word.startsWith("-")) {
                filters.add(word);
            } else if (equals > 0 && options.containsKey(word.substring(0, equals))) {
                options.put(word.substring(0, equals), word.substring(equals + 1));
            } else {
                throw new IllegalArgumentException("Unknown option '" + word + "'. The options are " + options + ".");
            }
        }
    }

    /** Returns the names that start with one of the filters, or all of them if there is no filter. */
    public List<String> select(List<String> names) {
        for (String filter : filters) {
            if (names.stream().noneMatch(name -> name.startsWith(filter))) {
                throw new IllegalArgumentException(
                        "No name starts with '" + filter + "'. The names are " + names + ".");
            }
        }
        return names.stream()
                .filter(name -> filters.isEmpty() || filters.stream().anyMatch(name::startsWith))
                .toList();
    }

    /** Returns an option's value, which must parse and be allowed. */
    public <T> T option(String name, Function<String, T> parser, Predicate<T> allowed, String expected) {
        String text = Objects.requireNonNull(options.get(name));
        String problem = name + " is '" + text + "', but must be " + expected + ".";
        T value;
        try {
            value = parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(problem, e);
        }
        Assert.isTrue(allowed.test(value), problem);
        return value;
    }
}
