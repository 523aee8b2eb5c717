package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.Objects;
import org.hibernate.engine.spi.SessionImplementor;

/**
 * One entity's hold on another, through one attribute.
 *
 * @param target the entity that is held, or a proxy for it
 */
public record Link(Object owner, Attribute attribute, Object target) {

    /** Returns the same link to the session's own object for the target, if that is loaded. */
    public Link own(SessionImplementor session) {
        return new Link(owner, attribute, Objects.requireNonNullElse(Values.own(target, session), target));
    }

    /** Tells whether another link is of the same association, in which a target can have only one holder. */
    public boolean competesWith(Link other) {
        return attribute.isExclusive()
                && other.attribute.isExclusive()
                && attribute.name().equals(other.attribute.name());
    }
}
