package io.github.workscope.transactions;

import java.util.EnumMap;
import java.util.Map;

/** One row of the contract: some code, what plain Spring makes of it, and the places where that differs. */
final class Scenario {

    private final String name;
    private final Script script;
    private final Map<Place, Expectation> expectations = new EnumMap<>(Place.class);
    private boolean needsListener;

    interface Script {
        void play(Run run) throws Exception;
    }

    record Expectation(String reason, Outcome outcome) {}

    Scenario(String name, Script script, Outcome plain) {
        this.name = name;
        this.script = script;
        for (Place place : Place.values()) {
            expectations.put(place, new Expectation("As in plain Spring", plain));
        }
    }

    /** Names a difference from plain Spring. */
    Scenario but(String reason, Outcome outcome, Place... places) {
        for (Place place : places) {
            expectations.put(place, new Expectation(reason, outcome));
        }
        return this;
    }

    Scenario needingAListener() {
        needsListener = true;
        return this;
    }

    boolean needsListener() {
        return needsListener;
    }

    Script script() {
        return script;
    }

    Expectation in(Place place) {
        return expectations.get(place);
    }

    @Override
    public String toString() {
        return name;
    }
}
