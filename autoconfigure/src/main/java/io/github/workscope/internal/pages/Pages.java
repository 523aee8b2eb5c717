package io.github.workscope.internal.pages;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.spi.OwnedScreens;
import io.github.workscope.internal.spi.Scopes;
import io.github.workscope.internal.spi.ScreenControl;
import io.github.workscope.internal.spi.TooManyScreensException;
import io.github.workscope.internal.spi.Visitor;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens the screens of tabs, routes and views, under the web's idle timeout and limits. Any thread may call it. */
public final class Pages {

    /** Each page of a client without cookies costs an HTTP session too, so replacing those pages must be slow. */
    private static final Duration TIME_TO_RETURN = Duration.ofMinutes(1);

    private final Scopes scopes;
    private final OwnedScreens owned;
    private final Duration idleTimeout;
    private final int maxPerUser;
    private final int maxOpen;
    private final Map<String, Page> open = new ConcurrentHashMap<>();

    /** The pages under each limit, and under each session's key. */
    private final Map<Object, Set<Page>> groups = new HashMap<>();

    /** Creates the bean. */
    public Pages(Scopes scopes, OwnedScreens owned, Duration idleTimeout, int maxPerUser, int maxOpen) {
        this.scopes = scopes;
        this.owned = owned;
        this.idleTimeout = idleTimeout;
        this.maxPerUser = maxPerUser;
        this.maxOpen = maxOpen;
    }

    /**
     * Opens the page of a route or a view, without entering it.
     *
     * @throws TooManyScreensException if there is no room
     */
    public Page open(Class<?> viewModelType, Visitor visitor) {
        if (owned.isDurable(viewModelType)) {
            throw new WorkscopeException("A Vaadin route or a Faces view cannot use " + viewModelType.getSimpleName()
                    + ", because it is @Durable and their components hold entities between requests. No screen was opened."
                    + " Remove @Durable, or use the view model with @TabScreen.");
        }
        Begun begun = begin(viewModelType, visitor);
        begun.stay.close();
        return begun.page;
    }

    /**
     * Opens a page and enters it. To make room, it evicts only what holds none of a user's work.
     *
     * @throws TooManyScreensException if there is no room
     */
    public Begun begin(Class<?> viewModelType, Visitor visitor) {
        Page page = new Page(visitor);
        admit(viewModelType, page);
        try {
            ScreenControl control = scopes.open(viewModelType, idleTimeout, "workscope.web.idle-timeout");
            ScreenControl.Stay stay = control.enter();
            control.afterEnd(() -> forget(page));
            page.setControl(control);
            open.put(page.id(), page);
            return new Begun(page, stay);
        } catch (RuntimeException | Error e) {
            forget(page);
            throw e;
        }
    }

    /**
     * Runs the opening of a screen that counts by its stored draft, and holds its place meanwhile.
     *
     * @throws TooManyScreensException if there is no room
     */
    public <R> R withRoom(Class<?> viewModelType, Visitor visitor, Supplier<R> opening) {
        Page place = new Page(visitor);
        admit(viewModelType, place);
        try {
            return opening.get();
        } finally {
            forget(place);
        }
    }

    /** Returns the page with that id, or null once it has ended. */
    public @Nullable Page find(String id) {
        return open.get(id);
    }

    /** Counts a page for what is now known of its visitor, who has come back and may have logged in. */
    public void revisit(Page page, Visitor visitor) {
        Visitor owner = page.owner();
        move(
                page,
                new Visitor(
                        owner.session(), owner.user() != null ? owner.user() : visitor.user(), owner.address(), true));
    }

    /** Counts a page for another description of its visitor. */
    public synchronized void move(Page page, Visitor known) {
        if (!known.equals(page.owner()) && open.containsKey(page.id())) {
            uncount(page);
            page.setOwner(known);
            count(page);
        }
    }

    /** Discards a session's pages, each as soon as no thread is inside it. */
    public void endSession(String session) {
        pagesOf(session).forEach(page -> page.control().endWhenFree(ScopeEndedException.Reason.LOGGED_OUT));
    }

    private void admit(Class<?> viewModelType, Page page) {
        while (true) {
            Map<PageLimit, Long> stored = new LinkedHashMap<>();
            limitsOf(page).forEach(limit -> stored.put(limit, owned.count(limit.crowd(), page.owner())));
            PageLimit reached = tryToCount(page, stored);
            if (reached == null) {
                return;
            }
            if (!(reached.evicts() && evictPage(reached)) && !evictDraft(reached, page.owner())) {
                throw reached.refusal(viewModelType);
            }
        }
    }

    /** Counts a page, or returns the first limit that leaves no room for it. */
    private synchronized @Nullable PageLimit tryToCount(Page page, Map<PageLimit, Long> stored) {
        for (Map.Entry<PageLimit, Long> drafts : stored.entrySet()) {
            PageLimit limit = drafts.getKey();
            if (groups.getOrDefault(limit, Set.of()).size() + drafts.getValue() >= limit.size()) {
                return limit;
            }
        }
        count(page);
        return null;
    }

    /** Runs without this object's lock, because looking for changes may read the database. */
    private boolean evictPage(PageLimit limit) {
        List<Page> longestIdleFirst = pagesOf(limit).stream()
                .map(page -> Map.entry(page, page.control().info().idleTime()))
                .filter(idle ->
                        idle.getKey().owner().returning() || idle.getValue().compareTo(TIME_TO_RETURN) >= 0)
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
        for (Page page : longestIdleFirst) {
            if (page.evict()) {
                forget(page);
                return true;
            }
        }
        return false;
    }

    /** Someone else's unedited draft goes only when a page in memory would have expired. */
    private boolean evictDraft(PageLimit limit, Visitor visitor) {
        Duration leastAge = limit.crowd() == OwnedScreens.Crowd.OWNER ? Duration.ZERO : TIME_TO_RETURN;
        return owned.evictOne(limit.crowd(), visitor, limit.evicts() ? leastAge : idleTimeout);
    }

    private synchronized List<Page> pagesOf(Object group) {
        return groups.getOrDefault(group, Set.of()).stream()
                .filter(Page::hasScreen)
                .toList();
    }

    private synchronized void forget(Page page) {
        open.remove(page.id());
        uncount(page);
    }

    private void count(Page page) {
        groupsOf(page)
                .forEach(group ->
                        groups.computeIfAbsent(group, key -> new HashSet<>()).add(page));
    }

    private void uncount(Page page) {
        groupsOf(page)
                .forEach(group -> groups.computeIfPresent(
                        group, (key, pages) -> pages.remove(page) && pages.isEmpty() ? null : pages));
    }

    private Stream<Object> groupsOf(Page page) {
        return Stream.concat(Stream.ofNullable(page.owner().session()), limitsOf(page).stream());
    }

    private List<PageLimit> limitsOf(Page page) {
        return PageLimit.of(page.owner(), maxPerUser, maxOpen);
    }

    /** A new page that this thread is inside, until it closes its stay. */
    public record Begun(Page page, ScreenControl.Stay stay) {}
}
