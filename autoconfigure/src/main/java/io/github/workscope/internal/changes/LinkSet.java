package io.github.workscope.internal.changes;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A set of links. Their ends are compared by identity, so give it each link's {@link Link#own} form. */
public final class LinkSet {

    private final Map<Object, Set<Member>> byOwner = new IdentityHashMap<>(1);

    /** Adds a link. */
    public void add(Link link) {
        byOwner.computeIfAbsent(link.owner(), owner -> new LinkedHashSet<>()).add(new Member(link));
    }

    /** Takes out a link. */
    void remove(Link link) {
        byOwner.computeIfPresent(link.owner(), (owner, members) -> {
            members.remove(new Member(link));
            return members.isEmpty() ? null : members;
        });
    }

    /** Tells whether a link is in the set. */
    boolean contains(Link link) {
        return byOwner.getOrDefault(link.owner(), Set.of()).contains(new Member(link));
    }

    /** Tells whether an entity has any link in the set. */
    boolean hasOwner(Object owner) {
        return byOwner.containsKey(owner);
    }

    /** Takes out the links to some entities, and returns them. */
    public List<Link> takeTo(Set<Object> targets) {
        List<Link> taken = new ArrayList<>();
        removeIf(link -> targets.contains(link.target()) && taken.add(link));
        return taken;
    }

    /** Lists the links of one entity. */
    public List<Link> of(Object owner) {
        return byOwner.getOrDefault(owner, Set.of()).stream().map(Member::link).toList();
    }

    /** Lists all the links. */
    List<Link> all() {
        return byOwner.values().stream().flatMap(Set::stream).map(Member::link).toList();
    }

    /** Takes out the links that pass a test. */
    void removeIf(Predicate<Link> test) {
        byOwner.values().forEach(members -> members.removeIf(member -> test.test(member.link)));
        byOwner.values().removeIf(Set::isEmpty);
    }

    void clear() {
        byOwner.clear();
    }

    /** Returns the action that goes back to the present links. */
    Runnable capture() {
        List<Link> captured = all();
        return () -> {
            clear();
            captured.forEach(this::add);
        };
    }

    /** One of an owner's links, which never calls an entity's own {@code equals}. */
    private record Member(Link link) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Member member
                    && member.link.attribute() == link.attribute()
                    && member.link.target() == link.target();
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(link.target());
        }
    }
}
