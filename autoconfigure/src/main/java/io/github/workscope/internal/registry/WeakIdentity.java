package io.github.workscope.internal.registry;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A key for a map that holds an object weakly and compares it by identity. */
public final class WeakIdentity extends WeakReference<Object> {

    private final int hash;

    /** Creates a key, which goes to a queue, if one is given, when its object has been collected. */
    public WeakIdentity(Object object, @Nullable ReferenceQueue<Object> queue) {
        super(object, queue);
        this.hash = System.identityHashCode(object);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        Object object = get();
        return this == other || (object != null && other instanceof WeakIdentity key && key.refersTo(object));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
