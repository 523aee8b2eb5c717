package io.github.workscope.benchmarks.measure;

/**
 * One turn of one contender, per operation. What was not measured is {@code NaN}.
 *
 * @param value the figure that the comparison is about, in its {@link Unit}
 * @param bytes the bytes allocated
 * @param roundTrips the times that the driver waited for the database
 */
public record Sample(double value, double bytes, double roundTrips) {}
