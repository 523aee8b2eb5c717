package io.github.workscope.internal.drafts;

import io.github.workscope.Change;
import io.github.workscope.Draft;
import io.github.workscope.internal.handles.RootedScreen;
import io.github.workscope.internal.registry.Keeper;
import io.github.workscope.internal.screen.ScreenSessions;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;

/** An owner's screen that lives in memory. It notes what a list of drafts shows after each call, so the list need not wait. */
final class Listed implements Keeper {

    private final RootedScreen<?> handle;
    private final Supplier<Instant> clock;
    private volatile String owner = "";
    private volatile Draft draft;
    private int fingerprint = List.of().hashCode();
    private boolean leftBefore;
    private volatile boolean edited;

    Listed(RootedScreen<?> handle, Supplier<Instant> clock) {
        this.handle = handle;
        this.clock = clock;
        this.draft = new Draft(handle.id(), handle.operation().name(), handle.labels(), 0, clock.get(), false);
    }

    RootedScreen<?> handle() {
        return handle;
    }

    Draft draft() {
        return draft;
    }

    boolean isAsOpened() {
        return !edited;
    }

    String owner() {
        return owner;
    }

    void setOwner(String owner) {
        this.owner = owner;
    }

    @Override
    public void left() {
        if (handle.operation().ending() != null) {
            return;
        }
        try {
            List<Change> changes = ((ScreenSessions) handle.operation().sessions()).changes();
            int before = fingerprint;
            fingerprint = changes.stream().map(Listed::fingerprint).toList().hashCode();
            edited = edited || (leftBefore && fingerprint != before);
            leftBefore = true;
            draft = new Draft(
                    draft.id(),
                    draft.viewModel(),
                    handle.labels(),
                    changes.size(),
                    fingerprint == before ? draft.lastEdit() : clock.get(),
                    false);
        } catch (RuntimeException e) {
            edited = true;
            LogFactory.getLog(Listed.class).debug(handle + " could not count its changes", e);
        }
    }

    private static int fingerprint(Change change) {
        return Objects.hash(
                System.identityHashCode(change.entity()),
                change.kind(),
                change.attributes().stream()
                        .map(attribute -> attribute.name() + fingerprint(attribute.newValue()))
                        .toList());
    }

    /** The hash code of an entity could load it. */
    private static int fingerprint(@Nullable Object value) {
        if (value instanceof Collection<?> elements) {
            return elements.stream()
                    .map(element -> fingerprint(element))
                    .toList()
                    .hashCode();
        }
        if (value instanceof Map<?, ?> map) {
            return fingerprint(map.keySet()) + 31 * fingerprint(map.values());
        }
        return value != null && BeanUtils.isSimpleValueType(value.getClass())
                ? value.hashCode()
                : System.identityHashCode(value);
    }
}
