package io.github.workscope.mappings;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Everything that one trial does, as plain data.
 *
 * @param stored builds what the database holds at the start
 * @param first the user's edits
 * @param second more of them; each check has its own use for the break between the two
 * @param theirs another writer's edits
 * @param looks whether the screen loads everything before it edits
 * @param pick decides the check's remaining choices, such as the statement that fails
 */
record Script(List<Edit> stored, List<Edit> first, List<Edit> second, List<Edit> theirs, boolean looks, int pick) {

    int choose(String question, int bound) {
        return new SplittableRandom(pick * 31L + question.hashCode()).nextInt(bound);
    }

    /** Returns each script that has one edit less. */
    List<Script> shorter() {
        List<Script> shorter = new ArrayList<>();
        without(second).forEach(rest -> shorter.add(new Script(stored, first, rest, theirs, looks, pick)));
        without(first).forEach(rest -> shorter.add(new Script(stored, rest, second, theirs, looks, pick)));
        without(theirs).forEach(rest -> shorter.add(new Script(stored, first, second, rest, looks, pick)));
        without(stored).forEach(rest -> shorter.add(new Script(rest, first, second, theirs, looks, pick)));
        return shorter;
    }

    private static List<List<Edit>> without(List<Edit> edits) {
        List<List<Edit>> results = new ArrayList<>();
        for (int i = edits.size() - 1; i >= 0; i--) {
            List<Edit> rest = new ArrayList<>(edits);
            rest.remove(i);
            results.add(rest);
        }
        return results;
    }
}
