package io.github.workscope.transactions;

import java.util.List;

/**
 * What a scenario came to.
 *
 * @param rows the stored rows, in alphabetical order
 * @param thrown the class of the first exception that reached the caller, or null
 * @param notes what the scenario and its callbacks noted, in order
 * @param pending whether a screen was left with changes
 */
record Outcome(List<String> rows, Class<? extends Throwable> thrown, List<String> notes, boolean pending) {

    static Outcome stores(String... rows) {
        return new Outcome(List.of(rows), null, List.of(), false);
    }

    static Outcome storesNothing() {
        return stores();
    }

    Outcome andThrows(Class<? extends Throwable> type) {
        return new Outcome(rows, type, notes, pending);
    }

    Outcome noting(String... expected) {
        return new Outcome(rows, thrown, List.of(expected), pending);
    }

    Outcome leavingChanges() {
        return new Outcome(rows, thrown, notes, true);
    }

    @Override
    public String toString() {
        return "stores " + rows
                + (thrown == null ? "" : ", throws " + thrown.getSimpleName())
                + (notes.isEmpty() ? "" : ", notes " + notes)
                + (pending ? ", leaves changes" : "");
    }
}
