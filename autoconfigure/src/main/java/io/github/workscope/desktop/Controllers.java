package io.github.workscope.desktop;

import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.ScopeRegistry;
import java.util.Objects;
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
        ScopeRegistry registry = context.getBean(ScopeRegistry.class);
        Object controller = screen.call(() -> {
            Frame frame = Objects.requireNonNull(registry.current());
            Operation owner = Objects.requireNonNull(frame.screen());
            return frame.making(
                    new Frame.Maker(owner, null), () -> names.length > 0 ? context.getBean(type) : create(type, owner));
        });
        if (AopUtils.isAopProxy(controller)) {
            throw refusal(
                    type,
                    "Spring wraps it in a proxy, which would hide the @FXML fields from its methods",
                    "Move @Transactional, @Async and other advice to the view model.");
        }
        return controller;
    }

    private Object create(Class<?> type, Operation owner) {
        AutowireCapableBeanFactory beanFactory = context.getAutowireCapableBeanFactory();
        Object controller = beanFactory.createBean(type);
        owner.beans().onDestroy(type.getName(), () -> beanFactory.destroyBean(controller));
        return controller;
    }

    private WorkscopeException refusal(Class<?> type, String reason, String fix) {
        return new WorkscopeException(
                screen + " cannot use " + type.getSimpleName() + " as an FXML controller, because " + reason
                        + ". The screen stays open and keeps its changes. " + fix);
    }
}
