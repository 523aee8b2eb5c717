package io.github.workscope.web.internal;

import io.github.workscope.internal.spi.ScreenControl;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts open tabs by whom they belong to, and makes room for a new one without dropping anyone's edits. */
public final class Quotas {

    /** Each screen of a client without cookies costs an HTTP session too, so replacing those screens must be slow. */
    private static final Duration TIME_TO_RETURN = Duration.ofMinutes(1);

    private enum Kind {
        /** One user's tabs, or one anonymous session's. */
        USER,
        /** Anonymous tabs from one address whose cookie has not come back yet. */
        NEWCOMERS_AT_ADDRESS,
        NEWCOMERS,
        ANONYMOUS_AT_ADDRESS,
        ANONYMOUS,
        /** Has no limit, and serves to find a session's tabs. */
        SESSION
    }

    private final Map<Group, Set<Tab>> groups = new HashMap<>();
    private final Map<Tab, List<Group>> memberships = new HashMap<>();
    private final long perUser;
    private final long anonymous;

    /** Derives the limits from the two that applications set. */
    public Quotas(int maxScreensPerUser, int maxOpen) {
        this.perUser = maxScreensPerUser;
        this.anonymous = Math.max(maxOpen / 10, 40 * perUser);
    }

    /** Counts a new tab, or throws if there is no room for it. */
    void admit(Tab tab) {
        for (Group full = tryAdd(tab); full != null; full = tryAdd(tab)) {
            if (full.kind == Kind.ANONYMOUS || full.kind == Kind.ANONYMOUS_AT_ADDRESS || !evictOneOf(full)) {
                throw switch (full.kind) {
                    case USER -> Refusals.tooManyTabs();
                    case NEWCOMERS_AT_ADDRESS, ANONYMOUS_AT_ADDRESS -> Refusals.tooManyFromAddress();
                    default -> Refusals.serverFull(null);
                };
            }
        }
    }

    /** Counts an admitted tab for what is now known of its client. */
    synchronized void move(Tab tab, Client owner) {
        if (remove(tab)) {
            tab.setOwner(owner);
            add(tab);
        }
    }

    synchronized boolean remove(Tab tab) {
        List<Group> left = memberships.remove(tab);
        if (left == null) {
            return false;
        }
        for (Group group : left) {
            groups.computeIfPresent(group, (key, tabs) -> tabs.remove(tab) && tabs.isEmpty() ? null : tabs);
        }
        return true;
    }

    List<Tab> ofSession(String token) {
        return members(new Group(Kind.SESSION, token));
    }

    /** Returns the first group that has no room, or null if the tab was added. */
    private synchronized @Nullable Group tryAdd(Tab tab) {
        for (Group group : groupsOf(tab.owner())) {
            if (groups.getOrDefault(group, Set.of()).size() >= limit(group.kind)) {
                return group;
            }
        }
        add(tab);
        return null;
    }

    private void add(Tab tab) {
        List<Group> joined = groupsOf(tab.owner());
        memberships.put(tab, joined);
        joined.forEach(
                group -> groups.computeIfAbsent(group, key -> new HashSet<>()).add(tab));
    }

    private synchronized List<Tab> members(Group group) {
        return groups.getOrDefault(group, Set.of()).stream()
                .filter(Tab::isAttached)
                .toList();
    }

    /** Runs without this object's lock, because looking for changes may read the database. */
    private boolean evictOneOf(Group group) {
        List<Candidate> longestIdleFirst = members(group).stream()
                .map(tab -> new Candidate(tab, tab.control().info().idleTime()))
                .filter(one -> one.tab.owner().returning() || one.idle.compareTo(TIME_TO_RETURN) >= 0)
                .sorted(Comparator.comparing(Candidate::idle).reversed())
                .toList();
        for (Candidate candidate : longestIdleFirst) {
            ScreenControl screen = candidate.tab.control();
            screen.evictIfClean();
            if (screen.info().ending() != null) {
                remove(candidate.tab);
                return true;
            }
        }
        return false;
    }

    private long limit(Kind kind) {
        return switch (kind) {
            case USER -> perUser;
            case NEWCOMERS_AT_ADDRESS -> 5 * perUser;
            case NEWCOMERS -> anonymous / 4;
            case ANONYMOUS_AT_ADDRESS -> anonymous / 2;
            case ANONYMOUS -> anonymous;
            case SESSION -> Long.MAX_VALUE;
        };
    }

    private static List<Group> groupsOf(Client client) {
        List<Group> found = new ArrayList<>();
        if (client.token() != null) {
            found.add(new Group(Kind.SESSION, client.token()));
        }
        if (client.user() != null) {
            found.add(new Group(Kind.USER, "user " + client.user()));
            return found;
        }
        if (client.token() != null) {
            found.add(new Group(Kind.USER, "session " + client.token()));
        }
        if (!client.returning()) {
            found.add(new Group(Kind.NEWCOMERS_AT_ADDRESS, client.address()));
            found.add(new Group(Kind.NEWCOMERS, ""));
        }
        found.add(new Group(Kind.ANONYMOUS_AT_ADDRESS, client.address()));
        found.add(new Group(Kind.ANONYMOUS, ""));
        return found;
    }

    private record Group(Kind kind, String key) {}

    private record Candidate(Tab tab, Duration idle) {}
}
