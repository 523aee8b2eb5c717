package io.github.workscope.faces.internal;

import jakarta.faces.context.FacesContext;
import jakarta.faces.context.FacesContextFactory;
import jakarta.faces.context.FacesContextWrapper;
import jakarta.faces.lifecycle.Lifecycle;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.jsf.FacesContextUtils;

/** Begins a visit with each request, and ends it in {@code release()}, the one step that runs however a request fails. */
public final class ScreenContextFactory extends FacesContextFactory {

    /** Faces calls this. */
    public ScreenContextFactory(FacesContextFactory wrapped) {
        super(wrapped);
    }

    @Override
    public FacesContext getFacesContext(Object servletContext, Object request, Object response, Lifecycle lifecycle) {
        FacesContext context = getWrapped().getFacesContext(servletContext, request, response, lifecycle);
        WebApplicationContext application = FacesContextUtils.getWebApplicationContext(context);
        ViewScreens screens = application == null
                ? null
                : application.getBeanProvider(ViewScreens.class).getIfAvailable();
        if (screens == null) {
            return context;
        }
        Visit visit = new Visit(screens, context);
        return new FacesContextWrapper(context) {
            @Override
            public void release() {
                try {
                    visit.end();
                } finally {
                    super.release();
                }
            }
        };
    }
}
