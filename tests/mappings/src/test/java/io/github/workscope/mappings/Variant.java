package io.github.workscope.mappings;

import io.github.workscope.testdb.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One of the 48 settings in which every shape can run. */
record Variant(Ids ids, boolean versioned, boolean enhanced, Engine engine) {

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
                for (int flags = 0; flags < 4; flags++) {
                    all.add(new Variant(ids, flags < 2, flags % 2 == 1, engine));
                }
            }
        }
        return all;
    }

    /** Each kind of id with and without a version. Each engine is unversioned once, since its locks matter then. */
    static List<Variant> spread() {
        return List.of(
                new Variant(Ids.IDENTITY, false, false, Engine.POSTGRESQL),
                new Variant(Ids.SEQUENCE, false, true, Engine.MARIADB),
                new Variant(Ids.IDENTITY, true, true, Engine.MARIADB),
                new Variant(Ids.UUID, true, true, Engine.POSTGRESQL),
                new Variant(Ids.ASSIGNED, false, true, Engine.H2),
                new Variant(Ids.SEQUENCE, true, false, Engine.H2),
                new Variant(Ids.UUID, false, false, Engine.H2),
                new Variant(Ids.ASSIGNED, true, false, Engine.H2));
    }

    @Override
    public String toString() {
        return (ids + (versioned ? "-versioned" : "-unversioned") + (enhanced ? "-enhanced-" : "-plain-") + engine)
                .toLowerCase(Locale.ROOT);
    }
}
