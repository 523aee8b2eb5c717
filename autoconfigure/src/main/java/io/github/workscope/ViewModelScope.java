package io.github.workscope;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.Scope;

/** Short for {@code @Scope("viewmodel")}: the bean belongs to a screen, whose edits are written only by a save. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Scope(ViewModelScope.NAME)
public @interface ViewModelScope {

    /** The scope's name. */
    String NAME = "viewmodel";
}
