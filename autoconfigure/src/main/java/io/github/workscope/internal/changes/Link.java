package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.Attribute;

/**
 * One entity's hold on another, through one attribute.
 *
 * @param target the entity that is held, or a proxy for it
 */
public record Link(Object owner, Attribute attribute, Object target) {}
