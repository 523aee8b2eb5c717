package io.github.workscope.benchmarks.load;

/** Thrown on purpose, after a flush, to make a transaction roll back. */
final class Refused extends RuntimeException {}
