package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.testdb.Engine;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each warning comes once for a class, so these entities are used nowhere else. */
class UncheckedWritesTest extends OnEveryEngine {

    @Entity(name = "Shelf")
    static class Shelf extends Row {
        @ElementCollection
        List<String> words = new ArrayList<>(List.of("loaded"));
    }

    @Entity(name = "Slip")
    static class Slip extends Row {}

    private final Warnings warnings = new Warnings();

    @BeforeEach
    void listen() {
        warnings.listen();
    }

    @AfterEach
    void stopListening() {
        warnings.close();
    }

    @Test
    void collectionThatIsReplacedUnreadIsReportedAndSoAreKeysWithoutLocks() {
        Shelf read = load(given(new Shelf()));
        screen.run(() -> {
            read.words = new ArrayList<>(read.words);
            read.words.add("mine");
        });
        screen.save();
        assertThat(warnings.messages())
                .hasSize(engine == Engine.H2 ? 1 : 0)
                .allMatch(message -> message.contains("checks foreign keys without a lock"));

        Shelf unread = load(given(new Shelf()));
        screen.run(() -> unread.words = new ArrayList<>(List.of("blind")));
        screen.save();

        assertThat(warnings.messages()).last().asString().contains("Shelf.words without loading it");
    }

    @Test
    void mergedCopyIsReportedOnce() {
        Slip unchanged = given(new Slip());
        screen.run(() -> entityManager.merge(unchanged));
        assertThat(warnings.messages()).isEmpty();

        for (int i = 0; i < 2; i++) {
            Slip copy = Row.named("edited", given(new Slip()));
            screen.run(() -> entityManager.merge(copy));
        }

        assertThat(warnings.messages())
                .singleElement()
                .asString()
                .contains("has merged a detached", "Slip", "@Version");
    }
}
