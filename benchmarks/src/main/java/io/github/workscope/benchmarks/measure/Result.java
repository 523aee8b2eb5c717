package io.github.workscope.benchmarks.measure;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a comparison measured, and its rows in a Markdown table. */
public record Result(String work, Unit unit, Target target, List<Series> series) {

    /** The head of the table. */
    public static final String HEADER = """
            | Work | Contender | Median | Spread | Allocated | Round trips | Ratio (95% interval) | Target | Holds |
            |---|---|--:|--:|--:|--:|--:|---|---|
            """;

    public boolean holds() {
        return target.test().test(series.get(0), series.get(1));
    }

    /** Returns one row for each contender. A row's ratio is the first contender's figure over that row's. */
    public String rows(String name) {
        Series ours = series.get(0);
        int rounds = ours.samples().size();
        StringBuilder rows = new StringBuilder();
        rows.append(row("`" + name + "`: " + work + " (rounds: " + rounds + ")", ours, "", "", ""));
        rows.append(row("", series.get(1), ratio(series.get(1)), target.text(), holds() ? "yes" : "**no**"));
        series.stream().skip(2).forEach(other -> rows.append(row("", other, ratio(other), "", "")));
        return rows.toString();
    }

    private String ratio(Series other) {
        Distribution ratio = series.get(0).ratioTo(other);
        return String.format(Locale.ROOT, "%.3f (%.3f to %.3f)", ratio.median(), ratio.low(), ratio.high());
    }

    private String row(String title, Series contender, String ratio, String goal, String verdict) {
        double roundTrips = contender.roundTrips();
        return Stream.of(
                        title,
                        contender.contender(),
                        unit.format(contender.values().median()),
                        String.format(
                                Locale.ROOT, "%.1f%%", 100 * contender.values().spread()),
                        Unit.BYTES.format(contender.bytes()),
                        Double.isNaN(roundTrips) ? "" : String.format(Locale.ROOT, "%,.1f", roundTrips),
                        ratio,
                        goal,
                        verdict)
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
