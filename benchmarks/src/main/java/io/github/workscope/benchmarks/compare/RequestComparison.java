package io.github.workscope.benchmarks.compare;

import com.sun.management.ThreadMXBean;
import io.github.workscope.benchmarks.measure.Comparison;
import io.github.workscope.benchmarks.measure.Contender;
import io.github.workscope.benchmarks.measure.CountingSockets;
import io.github.workscope.benchmarks.measure.Sample;
import io.github.workscope.benchmarks.measure.Target;
import io.github.workscope.benchmarks.measure.Unit;
import io.github.workscope.benchmarks.model.Item;
import io.github.workscope.benchmarks.model.Items;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.springframework.util.Assert;
import org.springframework.util.function.ThrowingSupplier;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Web requests that read once and then wait for something else, with fewer connections than clients. */
final class RequestComparison {

    private static final int CLIENTS = 50;
    private static final int PAUSE_MILLIS = 200;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    private final Stage stage;

    private RequestComparison(Stage stage) {
        this.stage = stage;
        stage.<AutoCloseable>keep(clients::shutdownNow);
    }

    static Comparison throughput(Stage stage) {
        RequestComparison requests = new RequestComparison(stage);
        return new Comparison(
                "50 clients, one read and 200 ms of other work, pool of 10",
                Unit.PER_SECOND,
                Target.atLeast(4.5),
                0,
                22,
                List.of(
                        requests.contender("Workscope `request-session`", "workscope.web.request-session=true"),
                        requests.contender("Open-in-view", "workscope.enabled=false", "spring.jpa.open-in-view=true")));
    }

    private Contender contender(String name, String... settings) {
        String[] properties = Stream.concat(
                        Stream.of(settings),
                        Stream.of(
                                "spring.main.web-application-type=servlet",
                                "spring.datasource.hikari.maximum-pool-size=10"))
                .toArray(String[]::new);
        String port = stage.keep(stage.start(List.of(Page.class), properties))
                .getEnvironment()
                .getRequiredProperty("local.server.port");
        String address = "http://127.0.0.1:" + port + "/item?pause=";
        // With the pause there would be too few requests to warm anything up.
        ThrowingSupplier.of(() -> turn(URI.create(address + 0), 1 + (int) (100 * stage.scale())))
                .get();
        return new Contender(name, () -> turn(URI.create(address + PAUSE_MILLIS), stage.isRehearsal() ? 1 : 2));
    }

    /** Times whole waves of answers after the first, so that neither the ramp nor the waves' rhythm is in the figure. */
    private Sample turn(URI page, int waves) throws InterruptedException, ExecutionException {
        int last = CLIENTS * (1 + waves);
        AtomicInteger answers = new AtomicInteger();
        AtomicLong start = new AtomicLong();
        AtomicLong end = new AtomicLong();
        HttpRequest request =
                HttpRequest.newBuilder(page).timeout(Duration.ofMinutes(1)).build();
        Callable<Integer> user = () -> {
            while (answers.get() < last) {
                HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
                Assert.state(response.body().equals("Item 1"), () -> "The page answered " + response.statusCode());
                int answer = answers.incrementAndGet();
                if (answer == CLIENTS) {
                    start.set(System.nanoTime());
                } else if (answer == last) {
                    end.set(System.nanoTime());
                }
            }
            return 0;
        };
        long bytes = allocatedByServers();
        long roundTrips = CountingSockets.roundTrips();
        for (Future<Integer> finished : clients.invokeAll(Collections.nCopies(CLIENTS, user))) {
            finished.get();
        }
        return new Sample(
                1e9 * CLIENTS * waves / (double) (end.get() - start.get()),
                (double) (allocatedByServers() - bytes) / answers.get(),
                (double) (CountingSockets.roundTrips() - roundTrips) / answers.get());
    }

    private static long allocatedByServers() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Stream.of(threads.getThreadInfo(threads.getAllThreadIds()))
                .filter(thread -> thread != null && thread.getThreadName().startsWith("http-nio"))
                .mapToLong(thread -> threads.getThreadAllocatedBytes(thread.getThreadId()))
                .sum();
    }

    @RestController
    static class Page {

        private final Items items;

        Page(Items items) {
            this.items = items;
        }

        @GetMapping("/item")
        String show(@RequestParam long pause) throws InterruptedException {
            Item item = items.findById(1L).orElseThrow();
            Thread.sleep(pause);
            return item.getName();
        }
    }
}
