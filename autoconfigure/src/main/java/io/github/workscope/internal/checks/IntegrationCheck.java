package io.github.workscope.internal.checks;

import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/**
 * Warns of view models beside a UI framework whose integration is missing. It does not stop the start, because the view
 * models may serve something else.
 */
public final class IntegrationCheck implements SmartInitializingSingleton {

    private static final Log LOG = LogFactory.getLog(IntegrationCheck.class);

    private static final List<Framework> FRAMEWORKS = List.of(
            new Framework(
                    "Vaadin",
                    "com.vaadin.flow.server.VaadinService",
                    "workscope-vaadin",
                    "io.github.workscope.vaadin.internal.WorkscopeVaadinAutoConfiguration",
                    "Each visit to a route that injects a view model opens a screen that nothing ends."),
            new Framework(
                    "Jakarta Faces",
                    "jakarta.faces.webapp.FacesServlet",
                    "workscope-faces",
                    "io.github.workscope.faces.internal.WorkscopeFacesAutoConfiguration",
                    "Each expression that names a view model opens a new screen, so what users type is never saved."));

    private final ConfigurableListableBeanFactory beanFactory;

    /** Creates the bean. */
    public IntegrationCheck(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    @Override
    public void afterSingletonsInstantiated() {
        for (Framework framework : FRAMEWORKS) {
            if (isPresent(framework.ownClass) && !isPresent(framework.integrationClass)) {
                new Definitions(beanFactory)
                        .names(life -> life == Definitions.Life.VIEW_MODEL).stream()
                                .findFirst()
                                .ifPresent(viewModel -> LOG.warn(framework.warning(viewModel)));
            }
        }
    }

    private boolean isPresent(String className) {
        return ClassUtils.isPresent(className, beanFactory.getBeanClassLoader());
    }

    private record Framework(String name, String ownClass, String artifact, String integrationClass, String harm) {

        String warning(String viewModel) {
            return "The application has " + name + " and the view model '" + viewModel + "', but not " + artifact + ". "
                    + harm + " Add the dependency io.github.workscope:" + artifact + ".";
        }
    }
}
