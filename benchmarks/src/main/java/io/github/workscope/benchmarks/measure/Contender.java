package io.github.workscope.benchmarks.measure;

import java.util.concurrent.Callable;

/** One way to do a comparison's work. Each call of {@code turn} does some of it, and measures that. */
public record Contender(String name, Callable<Sample> turn) {}
