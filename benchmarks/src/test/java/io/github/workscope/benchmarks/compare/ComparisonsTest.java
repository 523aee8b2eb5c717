package io.github.workscope.benchmarks.compare;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.benchmarks.measure.CountingSockets;
import io.github.workscope.benchmarks.measure.Result;
import io.github.workscope.benchmarks.measure.Series;
import java.sql.Connection;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ConfigurableApplicationContext;

/** Runs each comparison once. It checks counts, and never times. */
class ComparisonsTest {

    private static final String TRUST_IDLE_CONNECTIONS = "com.zaxxer.hikari.aliveBypassWindowMs";

    private static Stage stage;

    @BeforeAll
    static void start() {
        // Otherwise the pool tests a connection that has been idle for half a second, and the counts depend on time.
        System.setProperty(TRUST_IDLE_CONNECTIONS, "3600000");
        stage = new Stage(0);
    }

    @AfterAll
    static void stop() {
        stage.close();
        System.clearProperty(TRUST_IDLE_CONNECTIONS);
    }

    static Stream<String> otherNames() {
        return Compare.names().stream().filter(name -> !name.equals("call") && !name.startsWith("batch"));
    }

    @ParameterizedTest
    @MethodSource("otherNames")
    void comparisonGivesARowForEachContender(String name) throws Exception {
        Result result = Compare.run(name, stage);

        assertThat(result.series())
                .hasSizeGreaterThan(1)
                .allSatisfy(series -> assertThat(series.values().median()).isFinite());
        assertThat(result.rows(name).lines()).hasSameSizeAs(result.series());
    }

    @Test
    void everyContenderUpdatesOneRowInThreeRoundTrips() throws Exception {
        long before = amount();

        assertThat(roundTrips("call")).containsExactly(3, 3, 3, 3);
        assertThat(amount() - before)
                .as("four contenders, two operations a turn")
                .isEqualTo(4 * 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"batch-write", "batch-read"})
    void batchingSavesTheSameRoundTripsForACallAsForATunedTransaction(String name) throws Exception {
        double[] roundTrips = roundTrips(name);

        assertThat(roundTrips[1]).isEqualTo(102);
        assertThat(roundTrips[0]).isLessThan(10).isEqualTo(roundTrips[2]);
    }

    @Test
    void connectionsThatAPoolOpensAreChargedToNobody() throws Exception {
        try (ConfigurableApplicationContext application =
                stage.start(List.of(), "spring.datasource.hikari.minimum-idle=1")) {
            HikariDataSource pool = application.getBean(HikariDataSource.class);
            long before = CountingSockets.roundTrips();

            try (Connection first = pool.getConnection();
                    Connection second = pool.getConnection();
                    Connection third = pool.getConnection()) {
                assertThat(CountingSockets.roundTrips()).isEqualTo(before);

                assertThat(first.isValid(0) && second.isValid(0) && third.isValid(0))
                        .isTrue();
                assertThat(CountingSockets.roundTrips()).isEqualTo(before + 3);
            }
        }
    }

    private static double[] roundTrips(String name) throws Exception {
        return Compare.run(name, stage).series().stream()
                .mapToDouble(Series::roundTrips)
                .toArray();
    }

    private static long amount() {
        return stage.database().observer().queryForObject("select amount from item where id = 1", Long.class);
    }
}
