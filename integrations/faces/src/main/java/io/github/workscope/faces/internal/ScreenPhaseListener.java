package io.github.workscope.faces.internal;

import jakarta.faces.event.PhaseEvent;
import jakarta.faces.event.PhaseId;
import jakarta.faces.event.PhaseListener;

/** Follows a navigation before the next phase, so that the next view is not built inside the last one's screen. */
public final class ScreenPhaseListener implements PhaseListener {

    private static final long serialVersionUID = 1L;

    /** Faces calls this. */
    public ScreenPhaseListener() {}

    @Override
    public PhaseId getPhaseId() {
        return PhaseId.ANY_PHASE;
    }

    @Override
    public void beforePhase(PhaseEvent event) {
        Visit visit = Visit.of(event.getFacesContext());
        if (visit != null) {
            visit.follow();
            if (PhaseId.UPDATE_MODEL_VALUES.equals(event.getPhaseId())) {
                visit.beforeModelUpdate();
            }
        }
    }
}
