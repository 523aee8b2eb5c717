package io.github.workscope.benchmarks.measure;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One contender's samples, one for each round. */
public record Series(String contender, List<Sample> samples) {

    public Distribution values() {
        return of(Sample::value);
    }

    public double bytes() {
        return of(Sample::bytes).median();
    }

    public double roundTrips() {
        return of(Sample::roundTrips).median();
    }

    /** Divides round by round, so that a machine whose speed drifts slows both sides alike. */
    public Distribution ratioTo(Series other) {
        return new Distribution(IntStream.range(0, samples.size())
                .mapToDouble(round ->
                        samples.get(round).value() / other.samples.get(round).value()));
    }

    private Distribution of(ToDoubleFunction<Sample> figure) {
        return new Distribution(samples.stream().mapToDouble(figure));
    }
}
