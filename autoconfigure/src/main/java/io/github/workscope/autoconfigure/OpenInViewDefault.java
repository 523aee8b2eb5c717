package io.github.workscope.autoconfigure;

import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Turns open-in-view off by default where the request's session replaces it, so that Boot does not warn of it. */
final class OpenInViewDefault implements EnvironmentPostProcessor {

    private static final String OPEN_IN_VIEW = "spring.jpa.open-in-view";

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        Binder binder = Binder.get(environment);
        if (isTrue(binder, "workscope.enabled", "true")
                && isTrue(binder, "workscope.web.request-session", "false")
                && !environment.containsProperty(OPEN_IN_VIEW)) {
            environment.getPropertySources().addLast(new MapPropertySource("workscope", Map.of(OPEN_IN_VIEW, false)));
        }
    }

    /** Reads text, as Boot's conditions do, and leaves an invalid value for the start-up checks to report. */
    private static boolean isTrue(Binder binder, String name, String ifMissing) {
        return Boolean.parseBoolean(binder.bind(name, String.class).orElse(ifMissing));
    }
}
