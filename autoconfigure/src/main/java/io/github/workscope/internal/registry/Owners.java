package io.github.workscope.internal.registry;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.UnitOwner;
import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Maps owners, held weakly and compared by identity, to their screens. */
public final class Owners {

    private final Map<Key, ScreenOperation> screens = new ConcurrentHashMap<>();
    private final Supplier<Cleaner> cleaner = SingletonSupplier.of(Cleaner::create);

    /** Returns the owner's screen, opening it the first time. */
    public ScreenOperation of(Object owner, Supplier<ScreenOperation> opener) {
        Key key = new Key(owner);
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

    private static final class Key extends WeakReference<Object> {

        private final int hash;

        Key(Object owner) {
            super(owner);
            this.hash = System.identityHashCode(owner);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            Object owner = get();
            return this == other || (owner != null && other instanceof Key key && key.refersTo(owner));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
