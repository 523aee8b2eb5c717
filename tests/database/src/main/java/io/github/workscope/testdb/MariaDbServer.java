package io.github.workscope.testdb;

import java.io.IOException;
import java.util.List;

/** A running MariaDB that belongs to this JVM alone. */
interface MariaDbServer {

    String ADMINISTRATOR = "root";

    List<String> OPTIONS = List.of(
            "--innodb-flush-log-at-trx-commit=0",
            "--innodb-doublewrite=0",
            "--innodb-file-per-table=0",
            "--debug-no-sync",
            "--character-set-server=utf8mb4",
            "--max-connections=200");

    /** The kind's name, as the {@code test.mariadb} system property spells it. */
    String kind();

    /** Host and port, joined by a colon. */
    String address();

    String password();

    /** Stops the server and removes its files. */
    void stop() throws IOException;

    default String url(String database) {
        return "jdbc:mariadb://" + address() + "/" + database;
    }
}
