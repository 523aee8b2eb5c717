package io.github.workscope.benchmarks.measure;

import java.util.stream.DoubleStream;

/** Order statistics, which a pause of the machine during a few turns does not move. */
public final class Distribution {

    private final double[] sorted;

    Distribution(DoubleStream values) {
        sorted = values.sorted().toArray();
    }

    public double median() {
        return quantile(0.5);
    }

    /** The distance between the quartiles, as a share of the median. */
    double spread() {
        return (quantile(0.75) - quantile(0.25)) / median();
    }

    /** The lower end of the median's 95% confidence interval. With few values it is the lowest of them. */
    double low() {
        return sorted[outsideInterval()];
    }

    double high() {
        return sorted[sorted.length - 1 - outsideInterval()];
    }

    private int outsideInterval() {
        return (int) Math.max(0, Math.round(sorted.length / 2.0 - 0.98 * Math.sqrt(sorted.length)) - 1);
    }

    private double quantile(double share) {
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[(int) Math.ceil(position)] - sorted[below]);
    }
}
