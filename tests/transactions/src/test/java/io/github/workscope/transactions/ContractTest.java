package io.github.workscope.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.transactions.Scenario.Expectation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each row of the {@link Contract} in every {@link Place}, plain Spring among them. */
class ContractTest {

    private static Stage usual;
    private static Stage listening;

    @BeforeAll
    static void start() {
        usual = new Stage(false);
        listening = new Stage(true);
    }

    @AfterAll
    static void stop() {
        usual.application.close();
        listening.application.close();
    }

    static Stream<Scenario> scenarios() {
        return Contract.scenarios();
    }

    static Stream<Scenario> scenariosWithNoListener() {
        return scenarios().filter(scenario -> !scenario.needsListener());
    }

    @ParameterizedTest
    @MethodSource("scenariosWithNoListener")
    void scopesGivePlainSpringsResultOrANamedDifference(Scenario scenario) {
        assertThat(surprises(scenario, usual)).as("%s", scenario).isEmpty();
    }

    /** An execution listener makes a screen run its services in real transactions, which must change nothing else. */
    @ParameterizedTest
    @MethodSource("scenarios")
    void theSameHoldsWhenTheManagerHasAnExecutionListener(Scenario scenario) {
        assertThat(surprises(scenario, listening)).as("%s", scenario).isEmpty();
    }

    private static List<String> surprises(Scenario scenario, Stage stage) {
        List<String> surprises = new ArrayList<>();
        for (Place place : Place.values()) {
            Run withService = new Run(stage, place, Methods.Service.class);
            compare(withService, scenario, scenario.in(place), place.name(), surprises);
            if (withService.usedInner()) {
                Run withCall = new Run(stage, place, Methods.Call.class);
                compare(withCall, scenario, scenario.in(place), place + " with an inner call", surprises);
            }
        }
        return surprises;
    }

    private static void compare(
            Run run, Scenario scenario, Expectation expected, String where, List<String> surprises) {
        Outcome outcome = run.play(scenario.script());
        if (!outcome.equals(expected.outcome())) {
            surprises.add("%n%s: %s%n    %s: %s%s"
                    .formatted(
                            where,
                            outcome,
                            expected.reason(),
                            expected.outcome(),
                            run.thrown() == null ? "" : "\n    " + run.thrown()));
        }
    }
}
