package io.github.workscope.testdb;

/** The database products that tests run on. Each has its default isolation level, and none waits for the disk. */
public enum Engine {

    /**
     * Runs in a container where Docker runs, else from an installed server, else from embedded binaries. The system
     * property {@code test.postgres} forces a kind: {@code docker}, {@code installed} or {@code embedded}. It takes 200
     * connections in all.
     */
    POSTGRESQL,

    /**
     * Runs in a container where Docker runs, else from an installed server. The system property {@code test.mariadb}
     * forces a kind: {@code docker} or {@code installed}. It takes 200 connections in all.
     */
    MARIADB,

    /** Runs in this JVM's memory. A module that uses it declares its own dependency on {@code com.h2database:h2}. */
    H2
}
