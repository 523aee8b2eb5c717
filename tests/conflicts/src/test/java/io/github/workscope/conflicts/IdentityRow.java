package io.github.workscope.conflicts;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;

/** An entity that has no id until its row is inserted. It has no version. */
@MappedSuperclass
abstract class IdentityRow {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String name = "new";
}
