package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.FormerParents;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Values;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Follows the children that others have moved back to a former parent. That parent's stored children are then those that it was
 * loaded with, so nothing would show that it was edited or deleted while one of them was away.
 */
public final class ReturnedChildren {

    private ReturnedChildren() {}

    /**
     * Runs a read of some entities' rows, and looks for such children among them. A parent that had let go of one holds it again.
     * One that is to be deleted, or has given its place away, forgets that it was loaded with it. The child is then their
     * addition, and a conflict.
     */
    public static void welcomeAfter(Runnable read, Predicate<Object> entities, SessionEdits edits) {
        List<Link> away = FormerParents.linksTo(entities, edits);
        read.run();
        List<Link> back = FormerParents.forgetReturned(away, edits);
        if (back.isEmpty()) {
            return;
        }
        // Until its old link is filled again, a child that is itself a former parent looks like an orphan.
        back.forEach(link -> LinkUndo.refill(link, edits));
        back.stream().filter(link -> !isHeld(link, edits)).forEach(link -> forget(link, edits));
        Set<Object> doomed = Orphans.doomed(edits);
        back.stream().filter(link -> doomed.contains(link.owner())).forEach(link -> forget(link, edits));
    }

    private static boolean isHeld(Link link, SessionEdits edits) {
        return edits.diff(link.owner(), link.attribute()::equals).after().contents(link.attribute()).present().stream()
                .anyMatch(isTarget(link, edits));
    }

    private static void forget(Link link, SessionEdits edits) {
        new LoadedLinks(link.owner(), edits).remove(link.attribute()::equals, isTarget(link, edits));
    }

    private static Predicate<Object> isTarget(Link link, SessionEdits edits) {
        return Values.among(List.of(link.target()), edits.session());
    }
}
