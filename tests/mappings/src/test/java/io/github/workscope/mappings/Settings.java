package io.github.workscope.mappings;

import io.github.workscope.testdb.Engine;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a run covers, from system properties whose names begin with {@code mappings.}. A pattern may match any part of a
 * name, in either case.
 *
 * @param variants a pattern for names such as {@code identity-unversioned-enhanced-mariadb-durable}; {@code .} gives all 96, and
 *     the default is eight of them
 * @param shapes a pattern for names such as {@code Elements.WordSet}
 * @param checks a pattern for the names of {@link Check}
 * @param seed the first seed
 * @param scripts the least number of scripts. Every variant, shape and check gets the same number of seeds, by default one
 * @param shrink how many failures of each group are shrunk
 * @param threads how many variants run at a time
 * @param report the file to write
 * @param takingTurns whether each shape and check runs on one variant of each database, as it does when nothing is selected
 */
record Settings(
        List<Variant> variants,
        List<String> shapes,
        List<Check> checks,
        long seed,
        long scripts,
        int shrink,
        int threads,
        Path report,
        boolean takingTurns) {

    static Settings fromSystemProperties() {
        return new Settings(
                select("variants", System.getProperty("mappings.variants") == null ? Variant.spread() : Variant.all()),
                select("shapes", Catalogue.shapes()),
                select("checks", List.of(Check.values())),
                Long.getLong("mappings.seed", 0),
                Long.getLong("mappings.scripts", 1),
                Integer.getInteger("mappings.shrink", 1),
                Integer.getInteger("mappings.threads", 2),
                Path.of(System.getProperty("mappings.report", "target/mappings-report.txt")),
                Stream.of("variants", "shapes", "checks", "scripts")
                        .allMatch(name -> System.getProperty("mappings." + name) == null));
    }

    /** MariaDB is one turn ahead, so that each shape and check runs with and without a version, and as a draft. */
    boolean runs(Variant variant, String shape, Check check) {
        List<Variant> ofDatabase = variants.stream()
                .filter(other -> other.engine() == variant.engine())
                .toList();
        return !takingTurns
                || (shapes.indexOf(shape) + check.ordinal() + (variant.engine() == Engine.MARIADB ? 1 : 0))
                                % ofDatabase.size()
                        == ofDatabase.indexOf(variant);
    }

    long seeds() {
        long combinations = (long) variants.size() * shapes.size() * checks.size();
        return (scripts + combinations - 1) / combinations;
    }

    private static <T> List<T> select(String name, List<T> all) {
        Pattern pattern = Pattern.compile(System.getProperty("mappings." + name, ""), Pattern.CASE_INSENSITIVE);
        List<T> selected = all.stream()
                .filter(each -> pattern.matcher(each.toString()).find())
                .toList();
        if (selected.isEmpty()) {
            throw new IllegalArgumentException("mappings." + name + " matches none of " + all);
        }
        return selected;
    }
}
