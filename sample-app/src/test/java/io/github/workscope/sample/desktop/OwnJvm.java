package io.github.workscope.sample.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.testdb.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A JVM that a test starts in a directory, to see what the sample does from its launch to its exit. */
record OwnJvm(Path directory, String classPath, List<String> options) {

    /** Returns the output, once the JVM has stopped by itself and without an error. */
    String run(Class<?> main, TestDatabase database) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-XX:TieredStopAtLevel=1");
        command.addAll(options);
        command.add(main.getName());
        Stream.of(database.properties()).forEach(property -> command.add("--" + property));
        Path file = directory.resolve("output.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(file.toFile());
        builder.environment().put("CLASSPATH", classPath);

        Process jvm = builder.start();
        try {
            boolean stopped = jvm.waitFor(5, TimeUnit.MINUTES);
            String output = Files.readString(file);
            assertThat(stopped).as(output).isTrue();
            assertThat(jvm.exitValue()).as(output).isZero();
            return output;
        } finally {
            jvm.destroyForcibly();
        }
    }
}
