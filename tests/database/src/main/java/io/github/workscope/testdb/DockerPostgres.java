package io.github.workscope.testdb;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** PostgreSQL in a container. */
final class DockerPostgres implements PostgresServer {

    private final PostgreSQLContainer container = new PostgreSQLContainer("postgres:17-alpine");

    DockerPostgres() {
        List<String> command = new ArrayList<>(List.of("postgres"));
        SETTINGS.forEach((name, value) -> command.addAll(List.of("-c", name + "=" + value)));
        container
                .withUsername(USERNAME)
                .withPassword(UUID.randomUUID().toString())
                .withCommand(command.toArray(String[]::new))
                .start();
    }

    @Override
    public String kind() {
        return "docker";
    }

    @Override
    public String address() {
        return container.getHost() + ":" + container.getMappedPort(PostgreSQLContainer.POSTGRESQL_PORT);
    }

    @Override
    public String password() {
        return container.getPassword();
    }

    @Override
    public void stop() {
        container.stop();
    }
}
