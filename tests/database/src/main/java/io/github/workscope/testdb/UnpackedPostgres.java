package io.github.workscope.testdb;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.time.Duration;

/** PostgreSQL unpacked from a jar, for machines that have neither Docker nor an installation. */
final class UnpackedPostgres implements PostgresServer {

    private final EmbeddedPostgres postgres;

    UnpackedPostgres() throws IOException {
        EmbeddedPostgres.Builder builder =
                EmbeddedPostgres.builder().setRegisterShutdownHook(false).setPGStartupWait(Duration.ofMinutes(1));
        SETTINGS.forEach(builder::setServerConfig);
        postgres = builder.start();
    }

    @Override
    public String kind() {
        return "embedded";
    }

    @Override
    public String address() {
        return "localhost:" + postgres.getPort();
    }

    @Override
    public String password() {
        // This server trusts local connections, so any password will do.
        return "postgres";
    }

    @Override
    public void stop() throws IOException {
        postgres.close();
    }
}
