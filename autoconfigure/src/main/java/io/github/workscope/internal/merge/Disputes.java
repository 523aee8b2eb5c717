package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.Holders;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a session remembers of its conflicts from one save to the next. */
public final class Disputes {

    private final Map<Object, EntityValues> shown = new IdentityHashMap<>(1);
    private final Set<Object> suspects = Collections.newSetFromMap(new IdentityHashMap<>(1));
    private final Set<Object> stranded = Collections.newSetFromMap(new IdentityHashMap<>(1));

    /** Forgets everything, after a save or a revert. */
    public void clear() {
        shown.clear();
        suspects.clear();
        stranded.clear();
    }

    /**
     * Lists the conflicts that a merge has found and that the database would not notice: an entity that is edited or newly
     * linked although its row has gone, deleted although others have linked to it, or moved to two different parents.
     */
    public List<Object> open(SessionEdits edits) {
        suspects.removeIf(entity -> !edits.isStored(entity));
        if (suspects.isEmpty()) {
            return List.of();
        }
        Set<Object> doomed = Orphans.doomed(edits);
        Holders holders = Holders.surviving(doomed, edits);
        List<Link> added = Links.of(edits).added();
        return edits.tracked(entry -> true).stream()
                .filter(suspects::contains)
                .filter(entity -> {
                    if (stranded.contains(entity)) {
                        return doomed.contains(entity)
                                || Changes.isPending(entity, edits)
                                || edits.reliedOn().contains(entity)
                                || added.stream()
                                        .anyMatch(link -> Values.sameEntity(link.target(), entity, edits.session()));
                    }
                    return doomed.contains(entity)
                            ? !holders.of(entity).isEmpty()
                            : hasTwoParents(entity, holders.of(entity), edits);
                })
                .toList();
    }

    /** The application has been told what is stored for an entity. */
    public void show(Object entity, EntityValues stored) {
        shown.put(entity, stored);
    }

    /** What the application was last told is stored for an entity, if it has not resolved that conflict. */
    public @Nullable EntityValues shown(Object entity) {
        return shown.get(entity);
    }

    /** Both sides have put an entity to uses that may not go together. */
    void suspect(Object entity) {
        suspects.add(entity);
    }

    /** An entity is still needed, and its row has gone. */
    void strand(Object entity) {
        suspect(entity);
        stranded.add(entity);
    }

    /** Lists the entities that are still in the session although their rows have gone and no edit needs them any more. */
    List<Object> noLongerStranded(SessionEdits edits) {
        if (stranded.isEmpty()) {
            return List.of();
        }
        Set<Object> needed = Values.identitySet(open(edits));
        return edits.tracked(entry -> true).stream()
                .filter(entity -> stranded.contains(entity) && !needed.contains(entity))
                .toList();
    }

    boolean isSuspect(Object entity) {
        return suspects.contains(entity);
    }

    /** The entities that {@link #open} looks at, as a live set. */
    public Set<Object> suspects() {
        return suspects;
    }

    /** Those among them whose rows have gone, as a live set. */
    public Set<Object> stranded() {
        return stranded;
    }

    /** The application has chosen. A suspect stays one, since a savepoint can take that choice back. */
    void resolved(Object entity) {
        shown.remove(entity);
    }

    private static boolean hasTwoParents(Object child, List<Link> links, SessionEdits edits) {
        for (Mappings.Role role :
                edits.mappings().parentRolesOf(edits.mapping(child).persister())) {
            Set<Object> parents = new HashSet<>();
            links.stream()
                    .filter(link -> role.is(
                            link.attribute(), edits.mapping(link.owner()).persister()))
                    .forEach(link -> parents.add(Values.identity(link.owner(), edits.session())));
            Attribute back = role.backReference();
            if (back != null) {
                Object named = back.get(edits.mapping(child).persister().getValues(child), edits.session());
                parents.add(named == null ? role : Values.identity(named, edits.session()));
            }
            if (parents.size() > 1) {
                return true;
            }
        }
        return false;
    }
}
