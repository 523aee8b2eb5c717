package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.FormerParents;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Values;
import java.util.List;
import java.util.function.Predicate;
import org.hibernate.event.spi.EventSource;

/** Fills the links again that were emptied only because their targets were being deleted, or had moved on. */
public final class VacatedLinks {

    private VacatedLinks() {}

    /**
     * Runs a read of some entities' rows. If it shows that a child is back in a parent which had let go of it after its move,
     * that parent holds it again. The child would otherwise be an orphan that nobody chose to delete.
     */
    public static void refillAfter(Runnable read, Predicate<Object> entities, SessionEdits edits) {
        List<Link> away = FormerParents.linksTo(entities, edits);
        read.run();
        away.stream().filter(link -> FormerParents.isBack(link, edits)).forEach(link -> refill(link, edits));
    }

    /** Fills a stored link again, unless it has been given another target. */
    static void refill(Link emptied, SessionEdits edits) {
        EventSource session = edits.session();
        Attribute link = emptied.attribute();
        Object target = emptied.target();
        EntityWriter writer = new EntityWriter(emptied.owner(), session);
        Object held = writer.get(link);
        Contents stored = edits.diff(emptied.owner(), link::equals).before().contents(link);
        if (link.isCollection()) {
            if (held != null) {
                writer.fill(link, Contents.of(held).withReferencesTo(target, stored, link.collection(), session));
            }
        } else if (held == null
                && link.isLink()
                && stored.present().stream().anyMatch(Values.among(List.of(target), session))) {
            writer.set(link, target);
        }
    }
}
