package io.github.workscope.internal.registry;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.UnitOwner;
import java.lang.ref.Cleaner;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** Maps owners, held weakly and compared by identity, to their screens. */
public final class Owners {

    private final Map<WeakIdentity, ScreenOperation> screens = new ConcurrentHashMap<>();
    private final Supplier<Cleaner> cleaner = SingletonSupplier.of(Cleaner::create);

    /** Returns the owner's screen, opening it the first time. */
    public ScreenOperation of(Object owner, Supplier<ScreenOperation> opener) {
        WeakIdentity key = new WeakIdentity(owner, null);
        ScreenOperation known = screens.get(key);
        if (known != null) {
            return known;
        }
        ScreenOperation opened = opener.get();
        known = screens.putIfAbsent(key, opened);
        if (known != null) {
            opened.endWhenFree(ScopeEndedException.Reason.DISCARDED);
            return known;
        }
        Runnable end = () -> opened.endWhenFree(ScopeEndedException.Reason.OWNER_ENDED);
        cleaner.get().register(owner, () -> {
            screens.remove(key);
            end.run();
        });
        if (owner instanceof UnitOwner signalling) {
            signalling.onEnd(end);
        }
        return opened;
    }
}
