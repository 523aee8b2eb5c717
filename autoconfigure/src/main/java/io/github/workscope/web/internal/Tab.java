package io.github.workscope.web.internal;

import io.github.workscope.Screen;
import io.github.workscope.internal.spi.ScreenControl;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A browser tab's screen. Its revisions are read and written only from inside the screen. */
final class Tab {

    private volatile Client owner;
    private volatile @Nullable Opened opened;
    private long revision;
    private long oldestCurrentRevision;

    Tab(Client owner) {
        this.owner = owner;
    }

    Client owner() {
        return owner;
    }

    void setOwner(Client owner) {
        this.owner = owner;
    }

    void attach(String id, ScreenControl control) {
        opened = new Opened(id, control);
    }

    /** A tab has its place under the limits before it has its screen. */
    boolean isAttached() {
        return opened != null;
    }

    String id() {
        return Objects.requireNonNull(opened).id;
    }

    ScreenControl control() {
        return Objects.requireNonNull(opened).control;
    }

    Screen<?> screen() {
        return control().screen();
    }

    long revision() {
        return revision;
    }

    /** Tells whether a page with that revision shows the draft as it is. */
    boolean isCurrent(String pageRevision) {
        try {
            long number = Long.parseLong(pageRevision);
            return number >= oldestCurrentRevision && number <= revision;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    /** Begins a change. The pages that were current stay so until {@link #outdateEarlierPages}. */
    void nextRevision() {
        revision++;
    }

    void outdateEarlierPages() {
        oldestCurrentRevision = revision;
    }

    private record Opened(String id, ScreenControl control) {}
}
