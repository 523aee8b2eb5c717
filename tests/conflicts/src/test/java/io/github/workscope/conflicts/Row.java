package io.github.workscope.conflicts;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;

/** An entity whose id comes from a sequence. It has no version, and no {@code equals} of its own. */
@MappedSuperclass
abstract class Row {

    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE)
    Long id;

    String name = "loaded";

    static <T extends Row> T named(String name, T row) {
        row.name = name;
        return row;
    }
}
