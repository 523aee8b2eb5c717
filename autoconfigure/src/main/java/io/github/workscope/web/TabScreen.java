package io.github.workscope.web;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a controller method the view model of the browser tab that sent the request. The parameter's type is the view
 * model's, or {@code Screen<ViewModel>}. It works in handler, {@code @ModelAttribute} and {@code @ExceptionHandler}
 * methods.
 *
 * <p>The request's thread enters the screen before binding and leaves it after rendering, so the requests of one tab
 * take turns. The application ends the screen with {@code complete()} or {@code discard()}. Otherwise it is discarded
 * when it has been idle for {@code workscope.web.idle-timeout}, or with the HTTP session.
 *
 * <p>If binding or validation rejects input, or the request throws after binding and before any save, the screen refuses
 * to save for the rest of that request, and drops the request's edits once the page has been rendered. A request that
 * cannot have its screen fails with a {@link TabScreenException} before the handler runs.
 */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface TabScreen {

    /**
     * Whether to open a new screen instead of finding the one that the request names. It is discarded again if the
     * request fails. Only a handler method's parameter can begin a screen.
     */
    boolean begin() default false;
}
