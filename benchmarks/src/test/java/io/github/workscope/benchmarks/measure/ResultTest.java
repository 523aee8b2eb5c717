package io.github.workscope.benchmarks.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultTest {

    @Test
    void ratioIsTakenRoundByRoundSoOnePauseDoesNotMoveIt() {
        Result result = result(Target.atMost(0.5), series(3, 10, 20, 900), series(3, 20, 40, 60));

        assertThat(result.holds()).isTrue();
        assertThat(result.rows("name")).contains("| 0.500 (0.500 to 15.000) | at most 0.5 times | yes |");
    }

    @Test
    void missedTargetsAreShown() {
        assertThat(result(Target.atMost(1.03), series(3, 104), series(3, 100)).rows("name"))
                .contains("**no**");
        assertThat(result(Target.atLeast(4.5), series(3, 440), series(3, 100)).holds())
                .isFalse();
        assertThat(result(Target.atMostBytesMore(2000), series(3, 2101), series(3, 100))
                        .holds())
                .isFalse();
        assertThat(result(Target.atMost(2).withSameRoundTrips(), series(4, 1), series(3, 1))
                        .holds())
                .isFalse();
        assertThat(result(Target.atMost(2).withAllocationAtMost(0.5), series(3, 1), series(3, 1))
                        .holds())
                .isFalse();
    }

    private static Result result(Target target, Series ours, Series peer) {
        return new Result("work", Unit.NANOSECONDS, target, List.of(ours, peer));
    }

    private static Series series(int roundTrips, double... values) {
        return new Series(
                "contender",
                Arrays.stream(values)
                        .mapToObj(value -> new Sample(value, 100, roundTrips))
                        .toList());
    }
}
