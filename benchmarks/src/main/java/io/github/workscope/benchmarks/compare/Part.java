package io.github.workscope.benchmarks.compare;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** A scoped bean that reports its own destruction. Only Weld reads the annotations on its three kinds. */
public class Part {

    private @Nullable Tally tally;
    private long calls;

    /** Makes this instance report to a tally. */
    public void join(Tally joined) {
        tally = joined;
    }

    /** Does as little as a method can without being optimised away. */
    public long next() {
        return ++calls;
    }

    @PreDestroy
    public void destroy() {
        if (tally != null) {
            tally.destroyed++;
        }
    }

    /** Counts the parts of one scope that have been destroyed. */
    public static final class Tally {

        private int destroyed;

        long expect(int count) {
            Assert.state(destroyed == count, "A scope did not destroy each of its beans once");
            return destroyed;
        }
    }

    @RequestScoped
    public static class First extends Part {}

    @RequestScoped
    public static class Second extends Part {}

    @RequestScoped
    public static class Third extends Part {}
}
