package io.github.workscope.testdb;

import java.util.UUID;
import org.testcontainers.mariadb.MariaDBContainer;

/** MariaDB in a container. */
final class DockerMariaDb implements MariaDbServer {

    private static final int PORT = 3306;

    private final MariaDBContainer container = new MariaDBContainer("mariadb:10.11");

    DockerMariaDb() {
        container
                .withUsername(ADMINISTRATOR)
                .withPassword(UUID.randomUUID().toString())
                .withCommand(OPTIONS.toArray(String[]::new))
                .start();
    }

    @Override
    public String kind() {
        return "docker";
    }

    @Override
    public String address() {
        return container.getHost() + ":" + container.getMappedPort(PORT);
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
