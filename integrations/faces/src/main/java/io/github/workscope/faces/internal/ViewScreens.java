package io.github.workscope.faces.internal;

import io.github.workscope.internal.pages.Page;
import io.github.workscope.internal.pages.Pages;
import io.github.workscope.internal.spi.Visitor;
import jakarta.faces.context.FacesContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.web.util.WebUtils;

/** Opens and finds the screens of an HTTP session's views, and discards them when that session ends. */
final class ViewScreens implements HttpSessionListener {

    /** The session's own id changes at login, so the session holds a key that does not. */
    private static final String SESSION_KEY = "io.github.workscope.faces.session";

    private final Pages pages;
    private final BeanFactory beanFactory;

    ViewScreens(Pages pages, BeanFactory beanFactory) {
        this.pages = pages;
        this.beanFactory = beanFactory;
    }

    Page open(String viewModelName, FacesContext context) {
        return pages.open(Objects.requireNonNull(beanFactory.getType(viewModelName)), visitor(context));
    }

    /** Returns null if the screen has ended, or is someone else's. */
    @Nullable
    Page find(String id, FacesContext context) {
        Page page = pages.find(id);
        if (page == null) {
            return null;
        }
        Visitor visitor = visitor(context);
        if (!visitor.mayUseScreenOf(page.owner())) {
            return null;
        }
        if (visitor.returning()) {
            pages.revisit(page, visitor);
        }
        return page;
    }

    @Override
    public void sessionDestroyed(HttpSessionEvent event) {
        if (event.getSession().getAttribute(SESSION_KEY) instanceof String key) {
            pages.endSession(key);
        }
    }

    private static Visitor visitor(FacesContext context) {
        HttpServletRequest request =
                (HttpServletRequest) context.getExternalContext().getRequest();
        HttpSession session = request.getSession();
        return Visitor.of(keyOf(session), request.getUserPrincipal(), request.getRemoteAddr(), !session.isNew());
    }

    private static String keyOf(HttpSession session) {
        synchronized (WebUtils.getSessionMutex(session)) {
            if (session.getAttribute(SESSION_KEY) instanceof String key) {
                return key;
            }
            String key = UUID.randomUUID().toString();
            session.setAttribute(SESSION_KEY, key);
            return key;
        }
    }
}
