package io.github.workscope.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArgumentsTest {

    private static final List<String> NAMES = List.of("call", "batch-read", "batch-write");

    @Test
    void filtersSelectByPrefix() {
        assertThat(arguments("batch").select(NAMES)).containsExactly("batch-read", "batch-write");
        assertThat(arguments().select(NAMES)).isEqualTo(NAMES);
    }

    @Test
    void mistakesSayWhatIsAllowed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> arguments("cal1").select(NAMES))
                .withMessageContaining("batch-read");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> arguments("--scael=2"))
                .withMessageContaining("--scale");
        for (String value : List.of("-1", "much", "")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() ->
                            arguments("--scale=" + value).option("--scale", Double::valueOf, n -> n > 0, "positive"))
                    .withMessage("--scale is '" + value + "', but must be positive.");
        }
    }

    private static Arguments arguments(String... words) {
        return new Arguments(Map.of("--scale", "1"), words);
    }
}
