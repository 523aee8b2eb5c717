package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.event.spi.EventSource;

/** The links that some entities have gained and lost since they were loaded. All the links of a new entity are gained. */
public final class Links {

    private final List<Link> added = new ArrayList<>();
    private final List<Link> removed = new ArrayList<>();

    /** Compares some links of some entities. */
    public Links(List<Object> owners, Predicate<Attribute> wanted, SessionEdits edits) {
        EventSource session = edits.session();
        for (Object owner : owners) {
            if (edits.mapping(owner).links().stream().noneMatch(wanted)) {
                continue;
            }
            Diff diff = edits.diff(owner, attribute -> attribute.isLink() && wanted.test(attribute));
            for (Attribute attribute : diff.changed()) {
                diff.added(attribute, session).forEach(target -> added.add(new Link(owner, attribute, target)));
                diff.removed(attribute, session).forEach(target -> removed.add(new Link(owner, attribute, target)));
                for (Object child : diff.after().contents(attribute).present()) {
                    if (attribute.removesOrphans() && Values.replacesAnother(child, session)) {
                        removed.add(new Link(owner, attribute, Objects.requireNonNull(Values.tracked(child, session))));
                    }
                }
            }
        }
    }

    /** Compares every link in a session. */
    public static Links of(SessionEdits edits) {
        List<Object> owners = PendingRows.live(edits);
        Set<Object> live = Values.identitySet(owners);
        edits.deleted().stream().filter(entity -> !live.contains(entity)).forEach(owners::add);
        return new Links(owners, attribute -> true, edits);
    }

    /** The links that were gained. */
    public List<Link> added() {
        return added;
    }

    /** The links that were lost. */
    public List<Link> removed() {
        return removed;
    }
}
