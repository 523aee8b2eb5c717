package io.github.workscope.faces.internal;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.internal.pages.Page;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.internal.spi.ScreenHost;
import jakarta.faces.application.ViewExpiredException;
import jakarta.faces.component.UIViewRoot;
import jakarta.faces.context.FacesContext;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** One Faces request. It keeps the thread inside the screen of whichever view is current, and ends those left behind. */
final class Visit {

    private enum Progress {
        /** The view may have a screen whose id has not been restored yet. */
        RESTORING,
        /** The browser has no form that could post back to the view. */
        UNSENT,
        SENT
    }

    private final ViewScreens screens;
    private final FacesContext context;
    private final Set<ScopeInfo> found = new HashSet<>();
    private Progress progress = Progress.UNSENT;
    private boolean redirecting;
    private @Nullable GuardedStay stay;

    /** A screen that the thread has not entered yet. Metadata can ask for a view model before there is a view. */
    private @Nullable Page opened;

    /** The view model whose screen is being opened. It is built before there is a page. */
    private @Nullable String opening;

    Visit(ViewScreens screens, FacesContext context) {
        this.screens = screens;
        this.context = context;
        context.getAttributes().put(Visit.class, this);
    }

    static @Nullable Visit of(@Nullable FacesContext context) {
        return context == null ? null : (Visit) context.getAttributes().get(Visit.class);
    }

    /** Gives the view models that a Faces request asks for, in whatever way, to the screen of its view. */
    static ScreenHost host() {
        return new ScreenHost() {
            @Override
            public @Nullable UnitOfWork screenFor(String viewModelName) {
                Visit visit = of(FacesContext.getCurrentInstance());
                return visit == null
                        ? null
                        : visit.pageFor(viewModelName).control().screen();
            }
        };
    }

    /** Hears of real saves. The hook that refuses saves cannot tell them from {@code validate()}, which asks it too. */
    static ScopeObserver saves() {
        return new ScopeObserver() {
            @Override
            public <R extends @Nullable Object, X extends Throwable> R aroundSave(ScopeInfo screen, Body<R, X> body)
                    throws X {
                Visit visit = of(FacesContext.getCurrentInstance());
                if (visit != null && visit.stay != null) {
                    visit.stay.beforeSaveOf(screen);
                }
                return body.run();
            }
        };
    }

    /** Restores a view and enters its screen. Returns null, which Faces takes as an expired view, if that has ended. */
    @Nullable
    UIViewRoot restore(Supplier<@Nullable UIViewRoot> restorer) {
        progress = Progress.RESTORING;
        try {
            UIViewRoot view = restorer.get();
            if (view == null || ScreenIds.isLost(view)) {
                return null;
            }
            String id = ScreenIds.of(view);
            if (id != null) {
                discardOpened();
                stay = new GuardedStay(pageWith(id), context);
            }
            return view;
        } catch (RuntimeException e) {
            // Rebuilding the components may have asked for a view model, and Faces wraps what that throws.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof ViewExpiredException || cause instanceof ScopeEndedException) {
                    return null;
                }
            }
            throw e;
        } finally {
            progress = Progress.SENT;
        }
    }

    /** Moves the thread to the screen of the current view. Call it only where no view model's method is running. */
    void follow() {
        UIViewRoot view = context.getViewRoot();
        if (view == null || progress == Progress.RESTORING) {
            return;
        }
        if (stay != null && !stay.page().id().equals(ScreenIds.of(view))) {
            progress = Progress.UNSENT;
            leave(true);
        }
        if (stay == null && opened != null && ScreenIds.of(view) == null) {
            enter(opened, view);
        }
    }

    /** Tells a view's screen from one that the application has opened during the request. */
    boolean owns(ScopeInfo screen) {
        return found.contains(screen) || screen.name().equals(opening);
    }

    void beforeModelUpdate() {
        if (stay != null) {
            stay.beforeModelUpdate();
        }
    }

    /** The response has a form, through which the browser can come back. */
    void stateWritten() {
        progress = Progress.SENT;
    }

    void redirecting() {
        redirecting = true;
    }

    /** Leaves the screen, and ends it unless the browser goes on showing its view. */
    void end() {
        try {
            if (stay != null) {
                leave(progress != Progress.SENT
                        || (redirecting && context.getResponseComplete())
                        || !stay.page().id().equals(ScreenIds.of(context.getViewRoot())));
            }
        } finally {
            discardOpened();
        }
    }

    private Page pageFor(String viewModelName) {
        UIViewRoot view = context.getViewRoot();
        String id = ScreenIds.of(view);
        if (id != null) {
            return pageWith(id);
        }
        Page page = opened != null ? opened : open(viewModelName);
        opened = page;
        // A transaction ends before the request does, so a stay that began inside it could not be left in order.
        if (view != null
                && stay == null
                && progress != Progress.RESTORING
                && !TransactionSynchronizationManager.isSynchronizationActive()) {
            enter(page, view);
        }
        return page;
    }

    private Page open(String viewModelName) {
        opening = viewModelName;
        try {
            Page page = screens.open(viewModelName, context);
            found.add(page.control().info());
            return page;
        } finally {
            opening = null;
        }
    }

    private Page pageWith(String id) {
        Page page = screens.find(id, context);
        if (page == null) {
            UIViewRoot view = context.getViewRoot();
            throw new ViewExpiredException(
                    "The screen of this view has ended, so this request changed nothing. Open the view again.",
                    view == null ? null : view.getViewId());
        }
        found.add(page.control().info());
        return page;
    }

    private void enter(Page page, UIViewRoot view) {
        ScreenIds.assign(view, page.id());
        stay = new GuardedStay(page, context);
        opened = null;
    }

    private void leave(boolean viewHasEnded) {
        GuardedStay left = stay;
        stay = null;
        if (left != null) {
            if (viewHasEnded) {
                left.page().control().endWhenFree(ScopeEndedException.Reason.OWNER_ENDED);
            }
            left.leave();
        }
    }

    private void discardOpened() {
        if (opened != null) {
            opened.control().endWhenFree(ScopeEndedException.Reason.OWNER_ENDED);
            opened = null;
        }
    }
}
