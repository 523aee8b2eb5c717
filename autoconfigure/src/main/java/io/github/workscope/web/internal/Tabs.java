package io.github.workscope.web.internal;

import io.github.workscope.Draft;
import io.github.workscope.Drafts;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.ScreenBusyException;
import io.github.workscope.internal.pages.Page;
import io.github.workscope.internal.pages.Pages;
import io.github.workscope.internal.spi.DraftException;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.OwnedScreens;
import io.github.workscope.internal.spi.ScreenControl;
import io.github.workscope.internal.spi.TooManyScreensException;
import io.github.workscope.internal.spi.Visitor;
import io.github.workscope.web.TabScreenException;
import io.github.workscope.web.internal.answers.Refusals;
import io.github.workscope.web.internal.servlet.Fields;
import io.github.workscope.web.internal.servlet.Submission;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens, finds and ends the screens of browser tabs, and remembers how the latest ones in memory ended. */
public final class Tabs {

    private static final int ENDINGS_KEPT = 10_000;

    private final Pages pages;
    private final OwnedScreens owned;
    private final ScreenIds ids = new ScreenIds();
    private final Map<String, Tab> open = new ConcurrentHashMap<>();
    private final Map<String, Ended> ended = new LinkedHashMap<>();

    /** Creates the bean. */
    public Tabs(Pages pages, OwnedScreens owned) {
        this.pages = pages;
        this.owned = owned;
    }

    /** Opens a screen and enters it. A client that is refused gets no HTTP session. */
    Entered begin(Class<?> viewModelType, HttpServletRequest request) {
        Entered entered = withinLimits(
                request,
                () -> owned.isDurable(viewModelType)
                        ? beginDurable(viewModelType, request)
                        : beginInMemory(viewModelType, request));
        if (Submission.isSafe(request)) {
            return entered;
        }
        // What the first stay changes may be evicted, and this request brings the user's own input.
        entered.stay.close();
        return enter(entered.tab, request);
    }

    /** Waits for the screen with an id, and enters it. */
    Entered enter(@Nullable String id, Class<?> viewModelType, HttpServletRequest request) {
        Visitor visitor = visitorOf(request);
        if (id != null && owned.isDurableId(id)) {
            return enter(new Tab(id, owned.findDurable(id, viewModelType, visitor), null), request);
        }
        if (id == null || visitor.session() == null || !ScreenIds.belongsTo(id, visitor.session())) {
            throw Refusals.unknown();
        }
        Tab tab = open.get(id);
        if (tab == null) {
            throw whyGone(id, visitor, request);
        }
        Page page = Objects.requireNonNull(tab.page());
        Visitor owner = page.owner();
        if (!visitor.mayUseScreenOf(owner)
                || !viewModelType.isInstance(tab.screen().viewModel())) {
            throw Refusals.unknown();
        }
        pages.revisit(page, visitor);
        Entered entered = enter(tab, request);
        if (!Objects.equals(owner.user(), visitor.user())) {
            owned.own(tab.control(), id, visitor);
        }
        return entered;
    }

    Entered enter(Tab tab, HttpServletRequest request) {
        try {
            return new Entered(tab, tab.control().enter());
        } catch (ScopeEndedException e) {
            throw refusal(endingOf(tab), e, request);
        } catch (ScreenBusyException e) {
            throw Refusals.busy(e);
        } catch (DraftException e) {
            throw Refusals.of(e);
        }
    }

    /** Returns the drafts of a request's sender. */
    Drafts draftsOf(HttpServletRequest request) {
        return owned.draftsOf(visitorOf(request));
    }

    /** Opens a screen as a tab's, under the same limits, without entering it. */
    @SuppressWarnings("unchecked")
    <T> Screen<T> openDraft(Class<T> viewModelType, HttpServletRequest request) {
        Entered entered = begin(viewModelType, request);
        entered.stay.close();
        return (Screen<T>) entered.tab.screen();
    }

    /** Resumes a draft. A request that may change it outdates its tab's pages, as if that tab had sent it. */
    <T> Screen<T> resumeDraft(String id, Class<T> viewModelType, boolean mayChangeIt, HttpServletRequest request) {
        Screen<T> screen = draftsOf(request).resume(id, viewModelType);
        Tab tab = owned.isDurableId(id)
                ? new Tab(id, owned.findDurable(id, viewModelType, visitorOf(request)), null)
                : open.get(id);
        if (mayChangeIt && tab != null) {
            try (ScreenControl.Stay stay = tab.control().enter()) {
                tab.nextRevision();
                tab.outdateEarlierPages(null);
            }
        }
        return screen;
    }

    /** Gives a user the stored drafts of the session in which they have just logged in. */
    void logIn(String token, String user) {
        if (owned.hasDurable()) {
            owned.draftsOf(Visitor.named(user).withSession(token)).list();
        }
    }

    /** Discards a session's screens in memory, each as soon as no request is inside it. */
    void endSession(String token) {
        pages.endSession(token);
    }

    /** Tells whether no request can belong to an open tab. */
    boolean isEmpty() {
        return open.isEmpty() && !owned.hasDurable();
    }

    /** At the visitor's own limit, the draft that the request offers to give up makes room. */
    private <R> R withinLimits(HttpServletRequest request, Supplier<R> opening) {
        String offered = Fields.REPLACE.sentIn(request);
        while (true) {
            try {
                return opening.get();
            } catch (TooManyScreensException e) {
                Drafts drafts = draftsOf(request);
                if (e.whose() != TooManyScreensException.Whose.VISITOR
                        || offered == null
                        || !drafts.list().stream().map(Draft::id).toList().contains(offered)) {
                    throw Refusals.of(e);
                }
                drafts.discard(offered);
                offered = null;
            } catch (DraftException e) {
                throw Refusals.of(e);
            }
        }
    }

    private Entered beginDurable(Class<?> viewModelType, HttpServletRequest request) {
        return pages.withRoom(viewModelType, visitorOf(request), () -> {
            ScreenControl control = owned.openDurable(viewModelType, ownerFor(request));
            return enter(new Tab(control.screen().id(), control, null), request);
        });
    }

    private Entered beginInMemory(Class<?> viewModelType, HttpServletRequest request) {
        Pages.Begun begun = pages.begin(viewModelType, visitorOf(request));
        Page page = begun.page();
        try {
            String token = ids.issueToken(request.getSession());
            pages.move(page, page.owner().withSession(token));
            Tab tab = new Tab(ids.newId(token), page.control(), page);
            owned.own(tab.control(), tab.id(), page.owner());
            page.evictWhile(() -> tab.revision() == 0 && owned.isAsOpened(tab.id()));
            open.put(tab.id(), tab);
            tab.control().afterEnd(() -> {
                remember(tab.id(), new Ended(page.owner(), endingOf(tab)));
                open.remove(tab.id());
            });
            return new Entered(tab, begun.stay());
        } catch (RuntimeException | Error e) {
            try (ScreenControl.Stay stay = begun.stay()) {
                page.control().screen().discard();
            }
            throw e;
        }
    }

    /** Only an anonymous client needs a session to own a draft. */
    private Visitor ownerFor(HttpServletRequest request) {
        Visitor visitor = visitorOf(request);
        return visitor.user() != null ? visitor : visitor.withSession(ids.issueToken(request.getSession()));
    }

    private static Visitor visitorOf(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        return Visitor.of(
                ScreenIds.tokenOf(session),
                request.getUserPrincipal(),
                request.getRemoteAddr(),
                session != null && !session.isNew());
    }

    /** The notes of a screen in memory no longer change once it has ended. */
    private static Ending endingOf(Tab tab) {
        Ending ending = Objects.requireNonNull(tab.control().ending());
        return tab.isDurable() ? ending : ending.withReceipt(tab.receipt());
    }

    private synchronized void remember(String id, Ended end) {
        ended.put(id, end);
        if (ended.size() > ENDINGS_KEPT) {
            ended.remove(ended.keySet().iterator().next());
        }
    }

    private synchronized @Nullable Ended recall(String id) {
        return ended.get(id);
    }

    private TabScreenException whyGone(String id, Visitor visitor, HttpServletRequest request) {
        Ended end = recall(id);
        if (end == null) {
            return Refusals.forgotten();
        }
        return visitor.mayUseScreenOf(end.owner)
                ? refusal(
                        end.ending,
                        new ScopeEndedException(end.ending.explanation().get(), end.ending.reason()),
                        request)
                : Refusals.unknown();
    }

    private static TabScreenException refusal(Ending ending, ScopeEndedException cause, HttpServletRequest request) {
        return Refusals.ended(
                ending,
                cause,
                Submission.isSafe(request) || Submission.of(request).repeatsAny(Stream.ofNullable(ending.receipt())));
    }

    /** A tab whose screen this thread is inside, until it closes its stay. */
    record Entered(Tab tab, ScreenControl.Stay stay) {}

    private record Ended(Visitor owner, Ending ending) {}
}
