package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.Parents;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.Loaded;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import org.hibernate.event.spi.EventSource;

/**
 * Keeps what a preview showed in the inverse links that it loaded. The application may have set only the side that is stored,
 * such as a new line's order. Once the preview is rolled back, the order's lines would be read again without that line.
 */
public final class InverseLinks {

    private final SessionEdits edits;

    private final EventSource session;
    private final List<Shown> shown = new ArrayList<>();

    /** Notes what the links hold, before they are read again. */
    public InverseLinks(Loaded loaded, SessionEdits edits) {
        this.edits = edits;

        this.session = edits.session();
        BiPredicate<Object, Attribute> wasLoaded = loaded.attributes();
        for (Object owner : edits.stored(loaded.owners())) {
            Mapping mapping = edits.mapping(owner);
            EntityValues values = EntityValues.current(
                    owner,
                    mapping,
                    link -> link.isInverse() && !link.hasOwnRows() && wasLoaded.test(owner, link),
                    session);
            mapping.links().stream()
                    .filter(values::knows)
                    .forEach(link -> shown.add(new Shown(owner, link, values.contents(link))));
        }
    }

    /** Makes again, as edits, those differences from the stored rows that the session's other edits explain. */
    public void follow() {
        shown.removeIf(link -> !edits.isStored(link.owner)
                || (link.contents.without(held(link), session).values().isEmpty()
                        && held(link).without(link.contents, session).values().isEmpty()));
        if (shown.isEmpty()) {
            return;
        }
        Set<Object> doomed = Orphans.doomed(edits);
        Set<Object> live = Values.identitySet(PendingRows.live(edits));
        live.removeAll(doomed);

        for (Shown link : shown) {
            Contents stored = held(link);
            Contents missing = link.contents
                    .without(stored, session)
                    .filter(child -> !live.contains(Values.own(child, session)) || !refersBack(child, link));
            Contents kept = stored.without(link.contents, session).filter(child -> stays(child, link, doomed));
            Contents result = link.contents.without(missing, session).plus(kept);
            if (link.attribute.removesOrphans()) {
                edits.guests()
                        .addAll(edits.stored(result.without(stored, session).present().stream()
                                .map(child -> Values.tracked(child, session))
                                .toList()));
            }
            EntityWriter writer = new EntityWriter(link.owner, session);
            if (link.attribute.isCollection()) {
                writer.fill(link.attribute, result);
            } else {
                writer.set(
                        link.attribute,
                        result.values().isEmpty() ? null : result.values().get(0));
            }
        }
        Parents.noteAdoptions(edits);
    }

    /** Tells whether a stored child that the preview did not show belongs in the link all the same. */
    private boolean stays(Object child, Shown link, Set<Object> doomed) {
        Object own = Values.tracked(child, session);
        if (own == null || doomed.contains(own)) {
            return own == null;
        }
        if (refersBack(own, link)) {
            return true;
        }
        if (link.attribute.removesOrphans()) {
            edits.strays().add(own);
        }
        return false;
    }

    private boolean refersBack(Object child, Shown link) {
        return parents(Objects.requireNonNull(Values.own(child, session)), link).stream()
                .anyMatch(parent -> Values.sameEntity(parent, link.owner, session));
    }

    /** A side that is part of the id, or is not loaded, cannot have been edited. */
    private List<Object> parents(Object child, Shown link) {
        Mapping mapping = edits.mapping(child);
        Attribute back = mapping.named(link.attribute.mappedBy());
        EntityValues values = EntityValues.current(child, mapping, attribute -> attribute == back, session);
        return back == null || !values.knows(back)
                ? List.of(link.owner)
                : values.contents(back).present();
    }

    private Contents held(Shown link) {
        return EntityValues.current(link.owner, edits.mapping(link.owner), link.attribute::equals, session)
                .contents(link.attribute);
    }

    private record Shown(Object owner, Attribute attribute, Contents contents) {}
}
