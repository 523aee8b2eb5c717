package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;

final class Garbage {

    private Garbage() {}

    static void assertCollected(List<WeakReference<Object>> references) {
        assertThat(references).isNotEmpty();
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            System.gc();
            assertThat(references.stream()
                            .filter(reference -> !reference.refersTo(null))
                            .count())
                    .isZero();
        });
    }
}
