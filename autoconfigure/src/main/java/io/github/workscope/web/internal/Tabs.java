package io.github.workscope.web.internal;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.ScreenBusyException;
import io.github.workscope.internal.beans.RootedUnit;
import io.github.workscope.internal.beans.Screens;
import io.github.workscope.internal.registry.Ending;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.IdleLimit;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.TooManyScreensException;
import io.github.workscope.web.TabScreenException;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Opens, finds and ends the screens of browser tabs, and remembers how the latest ones ended. */
public final class Tabs {

    private static final int ENDINGS_KEPT = 10_000;

    private final Screens screens;
    private final Quotas quotas;
    private final IdleLimit idleLimit;
    private final ScreenIds ids = new ScreenIds();
    private final Map<String, Tab> open = new ConcurrentHashMap<>();
    private final Map<String, Ended> ended = new LinkedHashMap<>();

    /** Creates the bean. */
    public Tabs(Screens screens, Quotas quotas, Duration idleTimeout) {
        this.screens = screens;
        this.quotas = quotas;
        this.idleLimit = new IdleLimit(idleTimeout, "workscope.web.idle-timeout");
    }

    /** Opens a screen and enters it. A client that is refused gets no HTTP session. */
    Entered begin(Class<?> viewModelType, HttpServletRequest request) {
        Client client = Client.of(request);
        Tab tab = new Tab(client);
        quotas.admit(tab);
        RootedUnit<?> screen = null;
        try {
            screen = screens.open(viewModelType, idleLimit);
            String token = ids.issueToken(request.getSession());
            quotas.move(tab, new Client(token, client.user(), client.address(), client.returning()));
            String id = ids.newId(token);
            Frame frame = screen.enter();
            tab.attach(id, screen);
            open.put(id, tab);
            screen.operation().afterEnd(() -> forget(tab));
            return new Entered(tab, frame);
        } catch (RuntimeException | Error e) {
            quotas.remove(tab);
            if (screen != null) {
                screen.discard();
            }
            if (e instanceof TooManyScreensException) {
                throw Refusals.serverFull(e);
            }
            throw e;
        }
    }

    /** Waits for the screen with an id, and enters it. */
    Entered enter(@Nullable String id, Class<?> viewModelType, HttpServletRequest request) {
        Client client = Client.of(request);
        if (id == null || client.token() == null || !ScreenIds.belongsTo(id, client.token())) {
            throw Refusals.unknown();
        }
        Tab tab = open.get(id);
        if (tab == null) {
            throw whyGone(id, client);
        }
        Client owner = tab.owner();
        if (!client.mayUseScreenOf(owner)
                || !viewModelType.isInstance(tab.screen().viewModel())) {
            throw Refusals.unknown();
        }
        if (!owner.returning() || !Objects.equals(owner.user(), client.user())) {
            quotas.move(tab, new Client(client.token(), client.user(), owner.address(), true));
        }
        return enter(tab);
    }

    Entered enter(Tab tab) {
        try {
            return new Entered(tab, tab.screen().enter());
        } catch (ScopeEndedException e) {
            throw Refusals.ended(Objects.requireNonNull(tab.screen().operation().ending()), e);
        } catch (ScreenBusyException e) {
            throw Refusals.busy(e);
        }
    }

    /** Discards a session's screens, each as soon as no request is inside it. */
    void endSession(String token) {
        for (Tab tab : quotas.ofSession(token)) {
            tab.screen().operation().endWhenFree(ScopeEndedException.Reason.LOGGED_OUT);
        }
    }

    boolean isEmpty() {
        return open.isEmpty();
    }

    private void forget(Tab tab) {
        Operation screen = tab.screen().operation();
        try {
            screen.checkOpen();
        } catch (ScopeEndedException explained) {
            Ending ending = Objects.requireNonNull(screen.ending());
            remember(tab.id(), new Ended(tab.owner(), ending, String.valueOf(explained.getMessage())));
        }
        open.remove(tab.id());
        quotas.remove(tab);
    }

    private synchronized void remember(String id, Ended end) {
        ended.put(id, end);
        if (ended.size() > ENDINGS_KEPT) {
            ended.remove(ended.keySet().iterator().next());
        }
    }

    private synchronized TabScreenException whyGone(String id, Client client) {
        Ended end = ended.get(id);
        if (end == null) {
            return Refusals.forgotten();
        }
        return client.mayUseScreenOf(end.owner)
                ? Refusals.ended(end.ending, new ScopeEndedException(end.explanation, end.ending.reason()))
                : Refusals.unknown();
    }

    /** A tab whose screen this thread is inside, until it closes the frame. */
    record Entered(Tab tab, Frame frame) {}

    private record Ended(Client owner, Ending ending, String explanation) {}
}
