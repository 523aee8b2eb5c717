package io.github.workscope.web.internal;

import io.github.workscope.Savepoint;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.spi.ScreenControl;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a request's rejected input from being saved by its screen. It is used from inside that screen. */
final class InputGuard {

    private static final String REJECTED = "binding or validation rejected some of this request's input, or the request"
            + " threw after binding it. Nothing was written, and it keeps its earlier changes. Check the BindingResult"
            + " before saving, and do not save in an @ExceptionHandler.";

    private final ScreenControl control;
    private final Input input;
    private final Runnable saving;

    /** The savepoints of this request, oldest first. */
    private final List<Savepoint> savepoints = new ArrayList<>(2);

    private boolean bindingIsCovered;
    private boolean holdsInput;

    /** @param saving runs before each save that is allowed */
    InputGuard(ScreenControl control, Input input, Runnable saving) {
        this.control = control;
        this.input = input;
        this.saving = saving;
    }

    void start() {
        control.refuseSaves(this::beforeSave);
    }

    void stop() {
        holdsInput = bindingIsCovered && !input.isRejected();
        control.refuseSaves(() -> null);
        input.accept();
    }

    /** Lets this guard drop what an earlier pass of the same request has bound. */
    void takeOverFrom(InputGuard earlier, boolean sameCopyOfTheScreen) {
        if (sameCopyOfTheScreen) {
            savepoints.addAll(earlier.savepoints);
        } else if (earlier.holdsInput) {
            savepoints.add(() -> {
                throw new IllegalStateException(
                        "A task rejected input after its durable screen had left memory, so the draft is discarded. Validate before the handler returns, or raise workscope.drafts.keep-in-memory.");
            });
        }
    }

    void takeSavepoint() {
        savepoints.add(control.savepoint());
    }

    void beforeBinding() {
        if (!bindingIsCovered && control.ending() == null) {
            bindingIsCovered = true;
            takeSavepoint();
        }
    }

    /** Goes back as far as it still can, and tells whether that undid all of the request's edits. */
    boolean dropInput() {
        boolean all = true;
        for (Savepoint savepoint : savepoints) {
            try {
                savepoint.rollback();
                break;
            } catch (WorkscopeException expected) {
                // A save or an older savepoint has ended this one. If that came after binding, no input is pending.
                all = false;
            } catch (RuntimeException | Error e) {
                // The input may still be in the draft, which therefore must never be saved.
                control.screen().discard();
                throw e;
            }
        }
        return all;
    }

    private @Nullable String beforeSave() {
        if (input.isRejected()) {
            return REJECTED;
        }
        // If the save fails, the input stays for the user to correct. If it succeeds, it ends the savepoints.
        input.accept();
        bindingIsCovered = false;
        saving.run();
        return null;
    }
}
