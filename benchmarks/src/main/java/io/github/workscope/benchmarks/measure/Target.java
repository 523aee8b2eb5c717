package io.github.workscope.benchmarks.measure;

import java.math.BigDecimal;
import java.util.function.BiPredicate;

/** What the first contender of a comparison must reach against the second. */
public record Target(String text, BiPredicate<Series, Series> test) {

    public static Target atMost(double times) {
        return new Target(
                "at most " + plain(times) + " times",
                (ours, peer) -> ours.ratioTo(peer).median() <= times);
    }

    public static Target atLeast(double times) {
        return new Target(
                "at least " + plain(times) + " times",
                (ours, peer) -> ours.ratioTo(peer).median() >= times);
    }

    public static Target atMostBytesMore(int bytes) {
        return new Target(
                "at most " + Unit.BYTES.format(bytes) + " more",
                (ours, peer) -> ours.values().median() - peer.values().median() <= bytes);
    }

    public Target withSameRoundTrips() {
        return new Target(
                text + ", same round trips",
                test.and((ours, peer) -> Math.round(ours.roundTrips()) == Math.round(peer.roundTrips())));
    }

    public Target withAllocationAtMost(double times) {
        return new Target(
                text + ", and " + plain(times) + " times the bytes",
                test.and((ours, peer) -> ours.bytes() <= times * peer.bytes()));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
