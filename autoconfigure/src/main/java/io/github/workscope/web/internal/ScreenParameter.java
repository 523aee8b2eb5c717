package io.github.workscope.web.internal;

import io.github.workscope.Screen;
import io.github.workscope.WorkscopeException;
import io.github.workscope.web.TabScreen;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.method.HandlerMethod;

/**
 * A parameter with {@link TabScreen}.
 *
 * @param wantsScreen whether it is declared as {@code Screen<ViewModel>}
 */
record ScreenParameter(Class<?> viewModelType, boolean wantsScreen, boolean begins) {

    static ScreenParameter of(MethodParameter parameter) {
        ResolvableType type = ResolvableType.forMethodParameter(parameter);
        boolean wantsScreen = type.toClass() == Screen.class;
        Class<?> viewModelType = (wantsScreen ? type.getGeneric() : type).toClass();
        if (viewModelType == Object.class) {
            throw new WorkscopeException("The @TabScreen parameter of " + parameter.getExecutable()
                    + " names no view model, so the request was not handled. Declare it with the view model's type, or"
                    + " as Screen<ViewModel>.");
        }
        if (parameter.hasParameterAnnotation(ModelAttribute.class)) {
            throw new WorkscopeException("The @TabScreen parameter of " + parameter.getExecutable()
                    + " cannot also be a @ModelAttribute, so the request was not handled. Return what the form binds to"
                    + " from a @ModelAttribute method that has the @TabScreen parameter.");
        }
        TabScreen annotation = Objects.requireNonNull(parameter.getParameterAnnotation(TabScreen.class));
        return new ScreenParameter(viewModelType, wantsScreen, annotation.begin());
    }

    /** Finds the parameter that decides which screen a handler gets. */
    static @Nullable ScreenParameter find(HandlerMethod handler) {
        ScreenParameter found = null;
        for (MethodParameter parameter : handler.getMethodParameters()) {
            if (parameter.hasParameterAnnotation(TabScreen.class) && (found == null || !found.begins)) {
                found = of(parameter);
            }
        }
        return found;
    }

    Object valueFrom(Screen<?> screen) {
        if (!viewModelType.isInstance(screen.viewModel())) {
            throw new WorkscopeException("This request is inside " + screen + ", but a @TabScreen parameter asks for a "
                    + viewModelType.getSimpleName() + ". The method was not called. A request has one screen: reach"
                    + " other view models through its root.");
        }
        return wantsScreen ? screen : screen.viewModel();
    }
}
