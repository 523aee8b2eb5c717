package io.github.workscope;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps a view model's unsaved work in the application's database, so that it outlives a restart and any node can go on with
 * it. Put it on the root view model's class or {@code @Bean} method.
 *
 * <p>It takes effect on a screen that has an owner: one from {@link Drafts#open} or from a {@code @TabScreen} parameter. Each
 * call that changes the draft stores it before it returns, and throws if it cannot. Every field of the screen's view models is
 * stored, but for the injected and the {@code transient} ones.
 *
 * <p>An idle screen leaves memory, and its view models and entities are new objects when it comes back. So code outside the view
 * model holds {@linkplain UnitOfWork#keyOf keys}, and not entities.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface Durable {}
