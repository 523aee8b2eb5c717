package io.github.workscope.benchmarks.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Contenders that do the same work. The first is judged against the second, and the others are there to be seen.
 *
 * @param warmUpSeconds how long the rounds last whose samples are dropped, at a scale of 1
 * @param seconds how long the measured rounds last, at a scale of 1
 */
public record Comparison(
        String work, Unit unit, Target target, int warmUpSeconds, int seconds, List<Contender> contenders) {

    /** Runs rounds in which each contender has one turn. A scale of 0 gives one round and no warm-up. */
    public Result run(double scale) throws Exception {
        long warm = deadline(warmUpSeconds * scale);
        while (System.nanoTime() - warm < 0) {
            for (Contender contender : contenders) {
                contender.turn().call();
            }
        }
        List<Series> series = contenders.stream()
                .map(contender -> new Series(contender.name(), new ArrayList<>()))
                .toList();
        long end = deadline(seconds * scale);
        int round = 0;
        do {
            for (int index : order(round++)) {
                series.get(index).samples().add(contenders.get(index).turn().call());
            }
        } while (System.nanoTime() - end < 0);
        return new Result(work, unit, target, series);
    }

    /** Every other round runs backwards, so that no contender always follows the same one. */
    private int[] order(int round) {
        int count = contenders.size();
        return IntStream.range(0, count)
                .map(place -> round % 2 == 0 ? place : count - 1 - place)
                .toArray();
    }

    private static long deadline(double seconds) {
        return System.nanoTime() + (long) (seconds * 1e9);
    }
}
