package io.github.workscope;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A named Spring scope whose beans live in the {@linkplain Workscopes#ownedBy unit of an owner}. Declare it as a bean:
 *
 * <pre>
 * &#64;Bean
 * OwnerScope order(CurrentOrder current) {
 *     return new OwnerScope(current::get);
 * }
 * </pre>
 *
 * <p>The bean's name is the scope's name. A singleton reaches the current owner's bean through an {@code ObjectProvider}
 * or a {@code proxyMode}.
 *
 * @param owner gives the current owner, or null if there is none; called each time a bean of the scope is asked for
 */
public record OwnerScope(Supplier<? extends @Nullable Object> owner) {}
