package io.github.workscope.benchmarks.compare;

import io.github.workscope.Workscopes;
import io.github.workscope.benchmarks.Applications;
import io.github.workscope.benchmarks.Machine;
import io.github.workscope.benchmarks.measure.Comparison;
import io.github.workscope.benchmarks.measure.Contender;
import io.github.workscope.benchmarks.measure.Sample;
import io.github.workscope.benchmarks.measure.Target;
import io.github.workscope.benchmarks.measure.Unit;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.function.ThrowingSupplier;

/** Starts one generated application in new JVMs, with and without the starter on its class path. */
final class StartupComparison {

    private static final int BEANS = 1_000;
    private static final String RESULT = "started ";

    private static final String APPLICATION = """
            package generated;

            import org.springframework.boot.SpringApplication;
            import org.springframework.context.annotation.ComponentScan;
            import org.springframework.context.annotation.Import;
            import org.springframework.stereotype.Service;
            import org.springframework.transaction.annotation.Transactional;

            @ComponentScan
            @Import(io.github.workscope.benchmarks.model.Model.class)
            public class Application {
                public static void main(String[] arguments) {
                    long start = System.nanoTime();
                    try (var context = SpringApplication.run(Application.class, arguments)) {
                        long time = System.nanoTime() - start;
                        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
                        System.out.println("started " + time + " " + threads.getCurrentThreadAllocatedBytes() + " "
                                + context.containsBean("workscopes") + " " + context.getBeanDefinitionCount());
                    }
                }
            }
            """;

    private final Stage stage;
    private final Path directory;
    private final List<String> classPath =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator));

    private StartupComparison(Stage stage) throws IOException {
        this.stage = stage;
        this.directory = Files.createTempDirectory("workscope-startup-");
        stage.<AutoCloseable>keep(() -> FileSystemUtils.deleteRecursively(directory));
    }

    static Comparison start(Stage stage) {
        StartupComparison startup = ThrowingSupplier.of(() -> new StartupComparison(stage).generate())
                .get();
        return new Comparison(
                "start an application with 1,000 beans",
                Unit.NANOSECONDS,
                Target.atMost(1.03),
                0,
                100,
                List.of(
                        new Contender("With the starter", () -> startup.launch(true)),
                        new Contender("Without it", () -> startup.launch(false))));
    }

    /** Each bean is a class of its own that needs another bean, and every tenth is transactional. */
    private StartupComparison generate() throws IOException, URISyntaxException {
        StringBuilder source = new StringBuilder(APPLICATION);
        for (int i = 0; i < beans(); i++) {
            source.append(
                    "@Service class Bean%d { Bean%d(%s) {} %s public void work() {} public int size() { return 0; } }%n"
                            .formatted(
                                    i,
                                    i,
                                    i == 0 ? "" : "Bean" + i / 2 + " other",
                                    i % 10 == 0 ? "@Transactional" : ""));
        }
        Path file = Files.writeString(directory.resolve("Application.java"), source);
        String[] arguments = {"-proc:none", "-cp", join(classPath.stream()), "-d", directory.toString(), file.toString()
        };
        Assert.state(
                ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments) == 0,
                "The generated application did not compile");
        packStarter();
        return this;
    }

    /** Users get a jar. A directory on the class path costs a file lookup for every class that the application loads. */
    private void packStarter() throws IOException, URISyntaxException {
        if (Files.isDirectory(starter())) {
            int status = java.util.spi.ToolProvider.findFirst("jar")
                    .orElseThrow()
                    .run(
                            System.out,
                            System.err,
                            "cf",
                            starterJar().toString(),
                            "-C",
                            starter().toString(),
                            ".");
            Assert.state(status == 0, "The starter could not be packed");
        } else {
            Files.copy(starter(), starterJar());
        }
    }

    private Path starterJar() {
        return directory.resolve("starter.jar");
    }

    private static Path starter() throws URISyntaxException {
        return Path.of(Workscopes.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    private Sample launch(boolean withStarter) throws IOException, InterruptedException, URISyntaxException {
        Path starter = starter();
        Stream<String> entries = classPath.stream()
                .filter(entry -> new File(entry).exists())
                .flatMap(entry -> ThrowingSupplier.of(() -> Files.isSameFile(Path.of(entry), starter))
                                .get()
                        ? Stream.ofNullable(withStarter ? starterJar().toString() : null)
                        : Stream.of(entry));
        List<String> command = Machine.javaCommand(stage.isRehearsal());
        command.addAll(
                List.of("-cp", join(Stream.concat(Stream.of(directory.toString()), entries)), "generated.Application"));
        Stream.concat(Applications.SETTINGS.stream(), Stream.of(stage.database().properties()))
                .forEach(property -> command.add("--" + property));

        Path log = directory.resolve("output");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Assert.state(process.waitFor(5, TimeUnit.MINUTES), "The generated application hangs");
        } finally {
            process.destroyForcibly();
        }
        List<String> output = Files.readAllLines(log);
        String[] result = output.stream()
                .filter(line -> line.startsWith(RESULT))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The start failed:\n" + String.join("\n", output)))
                .split(" ", -1);
        Assert.state(Boolean.parseBoolean(result[3]) == withStarter, "The starter is on the wrong side");
        Assert.state(Integer.parseInt(result[4]) > beans(), "Some beans were not found");
        return new Sample(Double.parseDouble(result[1]), Double.parseDouble(result[2]), Double.NaN);
    }

    private int beans() {
        return stage.isRehearsal() ? BEANS / 100 : BEANS;
    }

    private static String join(Stream<String> entries) {
        return entries.collect(Collectors.joining(File.pathSeparator));
    }
}
