package io.github.workscope.desktop;

import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.spi.Scopes;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.context.ApplicationContext;

/**
 * Builds FXML controllers inside a screen. {@link UnitOfWork#getBean} will not do: FXML writes into a controller's
 * fields, which a proxy does not pass on, and a file that is included twice needs two controllers.
 */
record Controllers(UnitOfWork screen, ApplicationContext context) {

    Object build(Class<?> type) {
        String[] names = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, type);
        for (String name : names) {
            if (!context.isPrototype(name)) {
                throw refusal(
                        type,
                        "bean '" + name + "' is shared, and each loaded FXML file needs a controller of its own",
                        "Make it a plain class or a prototype, and inject the view model into it.");
            }
        }
        Scopes scopes = context.getBean(Scopes.class);
        AutowireCapableBeanFactory beanFactory = context.getAutowireCapableBeanFactory();
        Object controller = names.length > 0
                ? scopes.build(screen, () -> context.getBean(type), null)
                : scopes.build(screen, () -> beanFactory.createBean(type), beanFactory::destroyBean);
        if (AopUtils.isAopProxy(controller)) {
            throw refusal(
                    type,
                    "Spring wraps it in a proxy, which would hide the @FXML fields from its methods",
                    "Move @Transactional, @Async and other advice to the view model.");
        }
        return controller;
    }

    private WorkscopeException refusal(Class<?> type, String reason, String fix) {
        return new WorkscopeException(
                screen + " cannot use " + type.getSimpleName() + " as an FXML controller, because " + reason
                        + ". The screen stays open and keeps its changes. " + fix);
    }
}
