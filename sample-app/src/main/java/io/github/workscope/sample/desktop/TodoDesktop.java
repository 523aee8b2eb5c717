package io.github.workscope.sample.desktop;

import io.github.workscope.sample.TodoApplication;
import javafx.application.Application;
import javafx.stage.Stage;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts the client. It is no {@link Application} itself, because Java launches one only from the module path. */
public final class TodoDesktop {

    private TodoDesktop() {}

    public static void main(String[] args) {
        Application.launch(Client.class, args);
    }

    /** Runs Spring, with no web server, until the last window has closed. */
    public static final class Client extends Application {

        @SuppressWarnings("NullAway.Init")
        private ConfigurableApplicationContext context;

        /** JavaFX calls this. */
        public Client() {}

        @Override
        public void init() {
            context = new SpringApplicationBuilder(TodoApplication.class, Windows.class)
                    .main(TodoDesktop.class)
                    .web(WebApplicationType.NONE)
                    .run(getParameters().getRaw().toArray(String[]::new));
        }

        @Override
        public void start(Stage unused) {
            context.getBean(Windows.class).openOverview();
        }

        @Override
        public void stop() {
            context.close();
        }
    }
}
