package io.github.workscope.mappings;

import io.github.workscope.Durable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The entities that a script holds, by label. In a durable screen this is the root view model. */
@Durable
class Held {

    /** The script's own, and then one for each fork. */
    private final List<Map<String, Labelled>> views = new ArrayList<>(List.of(new TreeMap<>()));

    Map<String, Labelled> view(int number) {
        return views.get(number);
    }

    int fork(int number) {
        views.add(new TreeMap<>(views.get(number)));
        return views.size() - 1;
    }
}
