package io.github.workscope.mappings.shapes;

import java.io.Serializable;

/** Stands for the type of a {@link Row}'s id. Each variant replaces it with {@code Long} or {@code UUID}. */
public final class RowId implements Serializable {}
