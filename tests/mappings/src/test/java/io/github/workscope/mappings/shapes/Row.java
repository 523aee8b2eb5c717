package io.github.workscope.mappings.shapes;

import jakarta.persistence.MappedSuperclass;

/** An entity with the variant's kind of id: each variant loads this class with another superclass. */
@MappedSuperclass
public abstract class Row extends Bases.IdentityId {}
