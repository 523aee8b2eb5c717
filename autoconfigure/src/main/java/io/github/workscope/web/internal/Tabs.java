package io.github.workscope.web.internal;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.ScreenBusyException;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.Scopes;
import io.github.workscope.internal.spi.ScreenControl;
import io.github.workscope.internal.spi.TooManyScreensException;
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

    private final Scopes scopes;
    private final Quotas quotas;
    private final Duration idleTimeout;
    private final ScreenIds ids = new ScreenIds();
    private final Map<String, Tab> open = new ConcurrentHashMap<>();
    private final Map<String, Ended> ended = new LinkedHashMap<>();

    /** Creates the bean. */
    public Tabs(Scopes scopes, Quotas quotas, Duration idleTimeout) {
        this.scopes = scopes;
        this.quotas = quotas;
        this.idleTimeout = idleTimeout;
    }

    /** Opens a screen and enters it. A client that is refused gets no HTTP session. */
    Entered begin(Class<?> viewModelType, HttpServletRequest request) {
        Client client = Client.of(request);
        Tab tab = new Tab(client);
        quotas.admit(tab);
        ScreenControl screen = null;
        try {
            screen = scopes.open(viewModelType, idleTimeout, "workscope.web.idle-timeout");
            String token = ids.issueToken(request.getSession());
            quotas.move(tab, new Client(token, client.user(), client.address(), client.returning()));
            String id = ids.newId(token);
            ScreenControl.Stay stay = screen.enter();
            tab.attach(id, screen);
            open.put(id, tab);
            screen.afterEnd(() -> forget(tab));
            return new Entered(tab, stay);
        } catch (RuntimeException | Error e) {
            quotas.remove(tab);
            if (screen != null) {
                screen.screen().discard();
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
            return new Entered(tab, tab.control().enter());
        } catch (ScopeEndedException e) {
            throw Refusals.ended(Objects.requireNonNull(tab.control().info().ending()), e);
        } catch (ScreenBusyException e) {
            throw Refusals.busy(e);
        }
    }

    /** Discards a session's screens, each as soon as no request is inside it. */
    void endSession(String token) {
        for (Tab tab : quotas.ofSession(token)) {
            tab.control().endWhenFree(ScopeEndedException.Reason.LOGGED_OUT);
        }
    }

    boolean isEmpty() {
        return open.isEmpty();
    }

    private void forget(Tab tab) {
        remember(
                tab.id(),
                new Ended(
                        tab.owner(), Objects.requireNonNull(tab.control().info().ending())));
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
                ? Refusals.ended(
                        end.ending,
                        new ScopeEndedException(end.ending.explanation().get(), end.ending.reason()))
                : Refusals.unknown();
    }

    /** A tab whose screen this thread is inside, until it closes its stay. */
    record Entered(Tab tab, ScreenControl.Stay stay) {}

    private record Ended(Client owner, Ending ending) {}
}
