package io.github.workscope.benchmarks;

import java.util.List;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** Starts quiet Spring Boot applications whose web server, if they ask for one, is on a free loopback port. */
public final class Applications {

    /** The settings that all of them share. */
    public static final List<String> SETTINGS = List.of(
            "spring.main.banner-mode=off",
            "spring.main.web-application-type=none",
            "spring.main.register-shutdown-hook=false",
            "server.address=127.0.0.1",
            "server.port=0",
            "spring.autoconfigure.exclude=org.springframework.boot.session.jdbc.autoconfigure.JdbcSessionAutoConfiguration",
            "server.shutdown=immediate");

    private Applications() {}

    /** Prepares an application. Later properties replace earlier ones. */
    public static SpringApplicationBuilder of(List<Class<?>> sources, String... properties) {
        return new SpringApplicationBuilder(sources.toArray(Class<?>[]::new))
                .properties(SETTINGS.toArray(String[]::new))
                .properties(properties);
    }
}
