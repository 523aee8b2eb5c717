package io.github.workscope.mappings;

import io.github.workscope.testdb.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One of the 96 settings in which every shape can run.
 *
 * @param durable whether the screen is stored after each call, and resumed by another application context for the next
 */
record Variant(Ids ids, boolean versioned, boolean enhanced, Engine engine, boolean durable) {

    Variant(Ids ids, boolean versioned, boolean enhanced, Engine engine) {
        this(ids, versioned, enhanced, engine, false);
    }

    enum Ids {
        IDENTITY,
        SEQUENCE,
        UUID,
        ASSIGNED
    }

    static List<Variant> all() {
        List<Variant> all = new ArrayList<>();
        for (Ids ids : Ids.values()) {
            for (Engine engine : Engine.values()) {
                for (int flags = 0; flags < 8; flags++) {
                    all.add(new Variant(ids, flags % 4 < 2, flags % 2 == 1, engine, flags >= 4));
                }
            }
        }
        return all;
    }

    /**
     * Each kind of id with and without a version. Each engine is unversioned once, since its locks matter then, and durable once.
     * The slowest come first, so that the threads end together.
     */
    static List<Variant> spread() {
        return List.of(
                new Variant(Ids.IDENTITY, true, true, Engine.MARIADB, true),
                new Variant(Ids.UUID, true, true, Engine.POSTGRESQL, true),
                new Variant(Ids.SEQUENCE, false, true, Engine.MARIADB),
                new Variant(Ids.IDENTITY, false, false, Engine.POSTGRESQL),
                new Variant(Ids.UUID, false, false, Engine.H2, true),
                new Variant(Ids.ASSIGNED, false, true, Engine.H2),
                new Variant(Ids.SEQUENCE, true, false, Engine.H2),
                new Variant(Ids.ASSIGNED, true, false, Engine.H2));
    }

    @Override
    public String toString() {
        return (ids
                        + (versioned ? "-versioned" : "-unversioned")
                        + (enhanced ? "-enhanced-" : "-plain-")
                        + engine
                        + (durable ? "-durable" : "-memory"))
                .toLowerCase(Locale.ROOT);
    }
}
