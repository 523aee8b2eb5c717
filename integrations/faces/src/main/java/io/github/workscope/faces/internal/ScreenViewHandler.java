package io.github.workscope.faces.internal;

import jakarta.faces.application.ViewHandler;
import jakarta.faces.application.ViewHandlerWrapper;
import jakarta.faces.component.UIViewRoot;
import jakarta.faces.context.FacesContext;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the visit what happens to its view. */
public final class ScreenViewHandler extends ViewHandlerWrapper {

    /** Faces calls this. */
    public ScreenViewHandler(ViewHandler wrapped) {
        super(wrapped);
    }

    @Override
    public @Nullable UIViewRoot restoreView(FacesContext context, String viewId) {
        Visit visit = Visit.of(context);
        return visit == null
                ? super.restoreView(context, viewId)
                : visit.restore(() -> super.restoreView(context, viewId));
    }

    @Override
    public void renderView(FacesContext context, UIViewRoot view) throws IOException {
        // A preRenderView listener may have navigated since the phase began.
        visit(context).ifPresent(Visit::follow);
        ScreenIds.copyToState(view);
        super.renderView(context, view);
    }

    @Override
    public void writeState(FacesContext context) throws IOException {
        ScreenIds.copyToState(context.getViewRoot());
        visit(context).ifPresent(Visit::stateWritten);
        super.writeState(context);
    }

    /** Faces keeps the view map at a redirect to the same view id, although the browser gets a new view. */
    @Override
    public String getRedirectURL(
            FacesContext context, String viewId, Map<String, List<String>> parameters, boolean includeViewParams) {
        visit(context).ifPresent(Visit::redirecting);
        return super.getRedirectURL(context, viewId, parameters, includeViewParams);
    }

    private static Optional<Visit> visit(FacesContext context) {
        return Optional.ofNullable(Visit.of(context));
    }
}
