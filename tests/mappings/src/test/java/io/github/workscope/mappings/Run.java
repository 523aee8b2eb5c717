package io.github.workscope.mappings;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.opentest4j.TestAbortedException;

/** Runs the selected scripts to their end and writes the report. */
public final class Run {

    private final Settings settings;
    private final Report report = new Report();

    Run(Settings settings) {
        this.settings = settings;
        // Applications start side by side, and each would set up the one logging system again.
        System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
    }

    /** Runs what the system properties select, and exits with 1 if a script fails. */
    public static void main(String[] arguments) throws Exception {
        Settings settings = Settings.fromSystemProperties();
        Report report = new Run(settings).execute();
        System.out.println(report.summary() + "Examples are in " + settings.report());
        System.exit(report.failures() == 0 ? 0 : 1);
    }

    Report execute() throws IOException, InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(settings.threads());
        try {
            List<Callable<Void>> tasks = settings.variants().stream()
                    .<Callable<Void>>map(variant -> () -> run(variant))
                    .toList();
            for (Future<Void> task : threads.invokeAll(tasks)) {
                task.get();
            }
        } finally {
            threads.shutdown();
        }
        return report;
    }

    private Void run(Variant variant) throws SQLException, IOException {
        long started = System.nanoTime();
        try (Application application = new Application(variant, settings.shapes())) {
            long ready = System.nanoTime();
            for (Shape shape : application.shapes) {
                for (Check check : settings.checks()) {
                    Case source = new Case(application, application.workscopes, shape, check);
                    for (long i = 0; i < settings.seeds() && settings.runs(variant, shape.name, check); i++) {
                        run(source, settings.seed() + i);
                    }
                }
                report.writeNowAndThen(settings.report());
            }
            System.out.printf(
                    "%s started in %d ms and ran for %d ms%n",
                    variant, (ready - started) / 1_000_000, (System.nanoTime() - ready) / 1_000_000);
        } catch (TestAbortedException missing) {
            System.out.println(variant + " is left out: " + missing.getMessage());
        }
        report.write(settings.report());
        return null;
    }

    private void run(Case source, long seed) {
        long started = System.nanoTime();
        Case.Result result =
                source.run(Scripts.draw(source.shape(), source.check(), source.application().variant, seed));
        report.countScript(System.nanoTime() - started);
        if (result != null) {
            Finding finding = result.finding();
            boolean early = report.count(source, finding) <= settings.shrink();
            report.offer(
                    source,
                    finding,
                    source.describe(early && finding.severity.fails() ? source.shrink(result) : result, seed));
        }
    }
}
