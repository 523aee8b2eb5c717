package io.github.workscope.internal.screen;

import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.spi.Body;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** What a screen is doing. Every change of that goes through this class. Only the thread inside the screen uses it. */
final class ScreenState {

    /** A service can begin in either resting phase. A save or a preview can begin when idle or inside a service, but never in doubt. */
    enum Phase {
        /** Resting: edits wait, and a save may begin. */
        IDLE,
        /** Resting after a failure that left it unsure of what is stored or pending. A save must first settle that. */
        IN_DOUBT,
        /** A {@code @Transactional} method has joined the screen. If it fails, its work is undone. */
        IN_SERVICE,
        /** One of its sessions has a real transaction. */
        SAVING,
        /** Something inside the save has failed, so the save will roll back even if its work carries on. */
        SAVE_DOOMED,
        /** One of its sessions has a real transaction that will roll back whatever happens. */
        PREVIEWING
    }

    private Phase phase = Phase.IDLE;
    private Phase resting = Phase.IDLE;
    private Phase beforeSave = Phase.IDLE;
    private @Nullable SaveWrites writes;

    Phase phase() {
        return phase;
    }

    /** Tells whether a save or a preview is running. */
    boolean isWriting() {
        return writes != null;
    }

    /** Tells whether the screen is in doubt, or will be when the running service returns. */
    boolean isInDoubt() {
        return resting == Phase.IN_DOUBT;
    }

    /** The writes of the running save, if it is on that session. */
    @Nullable
    SaveWrites writesOn(@Nullable ScreenSession session) {
        return writes != null && writes.isOn(session) ? writes : null;
    }

    <R extends @Nullable Object, X extends Throwable> R inService(Body<R, X> service) throws X {
        return during(Phase.IN_SERVICE, service);
    }

    /** Runs a transaction that does not join, and so is no part of the service that started it. */
    <R extends @Nullable Object, X extends Throwable> R outsideService(Body<R, X> independent) throws X {
        return during(resting, independent);
    }

    void beginWriting(Phase first, SaveWrites saved) {
        Assert.state(!isWriting() && !isInDoubt(), "A save began in the wrong phase");
        beforeSave = phase;
        phase = first;
        writes = saved;
    }

    void doomSave() {
        Assert.state(isWriting(), "No save is running");
        phase = phase == Phase.PREVIEWING ? phase : Phase.SAVE_DOOMED;
    }

    void endWriting() {
        writes = null;
        goTo(beforeSave);
    }

    void doubt() {
        resting = Phase.IN_DOUBT;
        goTo(phase);
    }

    void settle() {
        resting = Phase.IDLE;
        goTo(phase);
    }

    private <R extends @Nullable Object, X extends Throwable> R during(Phase inner, Body<R, X> body) throws X {
        Assert.state(!isWriting(), "What begins inside a save is part of that save");
        Phase outer = phase;
        phase = inner;
        try {
            return body.run();
        } finally {
            goTo(outer);
        }
    }

    /** Going back to rest means the present resting phase, which may have changed between the two meanwhile. */
    private void goTo(Phase next) {
        phase = next == Phase.IDLE || next == Phase.IN_DOUBT ? resting : next;
    }
}
