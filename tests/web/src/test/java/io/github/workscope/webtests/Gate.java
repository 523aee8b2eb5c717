package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Component;

/** Holds requests at a known place until the test lets them go. */
@Component
final class Gate {

    private final Semaphore arrived = new Semaphore(0);
    private final Semaphore permits = new Semaphore(0);

    void pass() {
        arrived.release();
        take(permits, 1);
    }

    void awaitArrivals(int count) {
        take(arrived, count);
    }

    void release(int count) {
        permits.release(count);
    }

    private static void take(Semaphore semaphore, int count) {
        try {
            assertThat(semaphore.tryAcquire(count, 60, TimeUnit.SECONDS)).isTrue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
    }
}
