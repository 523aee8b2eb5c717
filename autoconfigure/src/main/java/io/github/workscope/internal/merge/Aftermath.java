package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Refreshes the entities that a merge has passed over for the sake of an edit, if that edit has gone by its end. */
final class Aftermath {

    private Aftermath() {}

    /** Takes all the steps of one operation, since a child may be spared by one step and deleted again by the next. */
    static void follow(Runnable steps, SessionEdits edits, Disputes disputes) {
        List<Object> doomed = edits.stored(Orphans.removed(edits));
        steps.run();
        List<Object> outdated = new ArrayList<>(rescued(doomed, edits));
        outdated.addAll(disputes.noLongerStranded(edits));
        Merge.refresh(outdated, edits, disputes);
    }

    /** Once a branch that both sides deleted has left the session, nothing deletes the children that they moved out of it. */
    private static List<Object> rescued(List<Object> doomedBefore, SessionEdits edits) {
        List<Object> remaining = edits.stored(doomedBefore);
        if (remaining.size() == doomedBefore.size()) {
            return List.of();
        }
        Set<Object> doomed = Orphans.doomed(edits);
        return remaining.stream().filter(entity -> !doomed.contains(entity)).toList();
    }
}
