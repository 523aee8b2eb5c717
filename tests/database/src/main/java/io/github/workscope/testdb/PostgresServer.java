package io.github.workscope.testdb;

import java.io.IOException;
import java.util.Map;

/** A running PostgreSQL that belongs to this JVM alone. */
interface PostgresServer {

    String USERNAME = "postgres";

    Map<String, String> SETTINGS = Map.of("fsync", "off", "max_connections", "200");

    /** The kind's name, as the {@code test.postgres} system property spells it. */
    String kind();

    /** Host and port, joined by a colon. */
    String address();

    String password();

    /** Stops the server and removes its files. */
    void stop() throws IOException;

    default void restart() throws IOException {
        throw new UnsupportedOperationException(
                "Only an installed PostgreSQL can be restarted on its port, and this run" + " uses the '" + kind()
                        + "' kind. Install PostgreSQL and pass -Dtest.postgres=installed.");
    }

    default String url(String database) {
        return "jdbc:postgresql://" + address() + "/" + database;
    }
}
