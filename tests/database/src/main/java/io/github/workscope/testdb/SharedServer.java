package io.github.workscope.testdb;

import javax.sql.DataSource;

/** The one instance of an engine that holds all of this JVM's databases. */
interface SharedServer {

    /** Creates an empty database and returns its name. */
    String createDatabase();

    String url(String database);

    String username();

    String password();

    DataSource observer(String database);

    default void terminateConnections(String database) {
        throw new UnsupportedOperationException("Only connections to PostgreSQL can be terminated.");
    }
}
