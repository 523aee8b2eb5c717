package io.github.workscope.faces.internal;

import io.github.workscope.Savepoint;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.pages.Page;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScreenControl;
import jakarta.faces.context.FacesContext;
import java.util.ArrayList;
import java.util.List;

/**
 * A request's time inside a screen. Faces keeps invalid input out of the model, but a listener or an action can still
 * reject input that has reached it. Such a request cannot save, and its edits are dropped once the page is rendered.
 */
final class GuardedStay {

    private static final String REJECTED = "validation rejected some of this request's input. Nothing was written, and"
            + " it keeps its earlier changes. Check FacesContext.isValidationFailed() before saving.";

    private final Page page;
    private final ScreenControl control;
    private final FacesContext context;
    private final ScreenControl.Stay stay;

    /** The savepoints of this request, oldest first. */
    private final List<Savepoint> beforeInput = new ArrayList<>(2);

    GuardedStay(Page page, FacesContext context) {
        this.page = page;
        this.control = page.control();
        this.context = context;
        this.stay = control.enter();
        try {
            beforeInput.add(control.savepoint());
            control.refuseSaves(() -> context.isValidationFailed() ? REJECTED : null);
        } catch (RuntimeException | Error e) {
            stay.close();
            throw e;
        }
    }

    Page page() {
        return page;
    }

    /** A listener may have saved or reverted since the request began, which ends the first savepoint. */
    void beforeModelUpdate() {
        if (control.info().ending() == null) {
            beforeInput.add(control.savepoint());
        }
    }

    /** If a save fails, the input stays for the user to correct, even if the action then reports it as invalid. */
    void beforeSaveOf(ScopeInfo screen) {
        if (screen.equals(control.info())) {
            beforeInput.clear();
        }
    }

    void leave() {
        try (stay) {
            control.refuseSaves(() -> null);
            if (context.isValidationFailed() && control.info().ending() == null) {
                dropInput();
            }
        }
    }

    private void dropInput() {
        for (Savepoint savepoint : beforeInput) {
            try {
                savepoint.rollback();
                return;
            } catch (WorkscopeException expected) {
                // A revert or an older savepoint has ended this one. If it ended the last, it dropped the input too.
            } catch (RuntimeException | Error e) {
                // The input may still be in the screen, which therefore must never be saved.
                control.screen().discard();
                throw e;
            }
        }
    }
}
