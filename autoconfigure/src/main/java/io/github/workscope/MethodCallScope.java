package io.github.workscope;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.Scope;

/** Short for {@code @Scope("method-call")}: each outermost call gets fresh beans, a session and a transaction. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Scope(MethodCallScope.NAME)
public @interface MethodCallScope {

    /** The scope's name. */
    String NAME = "method-call";
}
