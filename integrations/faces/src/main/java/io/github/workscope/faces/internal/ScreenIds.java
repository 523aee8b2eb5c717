package io.github.workscope.faces.internal;

import io.github.workscope.WorkscopeException;
import jakarta.faces.component.UIViewRoot;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a screen's id with its view, in two places. The view map is there while a postback rebuilds the components, and
 * Faces clears it when the view ends. The view's state can outlive the map, and then proves that a screen was lost.
 */
final class ScreenIds {

    private static final String KEY = "io.github.workscope.faces.screen";

    private ScreenIds() {}

    static @Nullable String of(@Nullable UIViewRoot view) {
        Map<String, Object> viewMap = view == null ? null : view.getViewMap(false);
        return viewMap == null ? null : (String) viewMap.get(KEY);
    }

    static void assign(UIViewRoot view, String id) {
        view.getViewMap().put(KEY, id);
        copyToState(view);
    }

    /** Call this before the state is saved: what was set while the components were being built is not part of it. */
    static void copyToState(UIViewRoot view) {
        String id = of(view);
        if (id == null) {
            return;
        }
        if (view.isTransient()) {
            throw new WorkscopeException("View " + view.getViewId() + " is stateless and uses a view model, so its"
                    + " postbacks could not find their screen. Nothing was saved. Remove transient=\"true\" from its"
                    + " f:view.");
        }
        view.getAttributes().put(KEY, id);
    }

    static boolean isLost(UIViewRoot view) {
        Object saved = view.getAttributes().get(KEY);
        return saved != null && !saved.equals(of(view));
    }
}
