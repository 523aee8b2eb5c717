package io.github.workscope.sample.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Workscopes;
import io.github.workscope.sample.EditList;
import io.github.workscope.sample.TodoApplication;
import io.github.workscope.testdb.TestDatabase;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Runs the web sample in a JVM of its own, and reads which classes it loaded. */
class ServerWithoutToolkitsTest {

    private static final Pattern TOOLKITS =
            Pattern.compile("(javafx|com.sun.javafx|javax.swing|java.awt|io.github.workscope.desktop)\\.");

    /** Hibernate Validator loads JavaFX's value types if it finds them, and component scanning loads any annotation. */
    private static final Pattern NOT_OURS = Pattern.compile("javafx\\.(beans\\.|collections\\.|fxml\\.FXML )");

    @ParameterizedTest(name = "JavaFX on the class path: {0}")
    @ValueSource(booleans = {false, true})
    void serverLoadsNeitherToolkit(boolean withJavaFx, @TempDir Path directory) throws Exception {
        TestDatabase database = TestDatabase.create();
        List<String> options = List.of("-Xlog:class+load:file=classes.txt:none", "-Dserver.port=0");

        new OwnJvm(directory, classPath(withJavaFx), options).run(Server.class, database);

        assertThat(database.observer().queryForList("select name from todo_list", String.class))
                .contains("Served");
        List<String> loaded = Files.readAllLines(directory.resolve("classes.txt"));
        assertThat(loaded).anyMatch(line -> line.startsWith("org.apache.catalina.startup.Tomcat "));
        assertThat(loaded.stream()
                        .filter(line -> TOOLKITS.matcher(line).lookingAt()
                                && !NOT_OURS.matcher(line).lookingAt()))
                .isEmpty();
    }

    private static String classPath(boolean withJavaFx) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> withJavaFx || !entry.contains("openjfx"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    static final class Server {

        public static void main(String[] args) {
            try (ConfigurableApplicationContext context = SpringApplication.run(TodoApplication.class, args)) {
                context.getBean(Workscopes.class).use(EditList.class, editor -> editor.create("Served"));
            }
        }
    }
}
