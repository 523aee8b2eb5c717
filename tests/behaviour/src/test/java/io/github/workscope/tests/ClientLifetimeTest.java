package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.tests.domain.Note;
import io.github.workscope.tests.domain.Notes;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Scope;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.config.annotation.EnableWebSocket;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.handler.TextWebSocketHandler;

/** A service instance per call, per client and single, and a bean per web request, over real connections. */
class ClientLifetimeTest extends OwnApplication {

    static class Counter {
        private int count;

        public int next() {
            return ++count;
        }
    }

    static class PerCall extends Counter {}

    static class Single extends Counter {}

    static class PerRequest extends Counter {}

    static class Basket extends Counter {
        @Autowired
        private Notes notes;

        @Autowired
        private UnitOfWork unitOfWork;

        public void handle(String message) {
            if (message.equals("save")) {
                unitOfWork.save();
            } else {
                notes.save(new Note(message));
            }
        }
    }

    static class Handler extends TextWebSocketHandler {
        @Autowired
        private Workscopes workscopes;

        @Autowired
        private PerCall perCall;

        @Autowired
        private Single single;

        @Override
        protected void handleTextMessage(WebSocketSession client, TextMessage message) throws IOException {
            Basket basket = workscopes.ownedBy(client).getBean(Basket.class);
            basket.handle(message.getPayload());
            client.sendMessage(new TextMessage(perCall.next() + " " + basket.next() + " " + single.next()));
        }

        @Override
        public void afterConnectionClosed(WebSocketSession client, CloseStatus status) {
            workscopes.ownedBy(client).close();
        }
    }

    @RestController
    static class Counting {
        @Autowired
        private PerRequest perRequest;

        @GetMapping("/count")
        public String count() {
            return perRequest.next() + " " + perRequest.next();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration({
        TomcatServletWebServerAutoConfiguration.class,
        DispatcherServletAutoConfiguration.class,
        WebMvcAutoConfiguration.class
    })
    @EnableWebSocket
    @Import({Handler.class, Single.class, Counting.class})
    static class Server {
        @Bean
        @Scope("method-call")
        PerCall perCall() {
            return new PerCall();
        }

        @Bean
        @Scope("method-call")
        PerRequest perRequest() {
            return new PerRequest();
        }

        @Bean
        @Scope("viewmodel")
        Basket basket() {
            return new Basket();
        }

        @Bean
        WebSocketConfigurer sockets(Handler handler) {
            return registry -> registry.addHandler(handler, "/basket");
        }
    }

    private final HttpClient http = HttpClient.newHttpClient();
    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();

    @Test
    void eachClientHasItsOwnUnitUntilItsConnectionClosesOrBreaks() throws Exception {
        start(
                List.of(
                        "spring.main.web-application-type=servlet",
                        "server.port=0",
                        "server.address=127.0.0.1",
                        "spring.jpa.open-in-view=false",
                        "workscope.method-call.annotations=org.springframework.web.bind.annotation.RestController"),
                Server.class);
        String address = "127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
        WebSocket polite = connect(address);
        WebSocket broken = connect(address);
        assertThat(ask(polite, "saved")).isEqualTo("1 1 1");
        assertThat(ask(broken, "lost")).isEqualTo("1 1 2");
        assertThat(ask(polite, "save")).isEqualTo("1 2 3");
        ScopeRegistry registry = bean(ScopeRegistry.class);
        assertThat(registry.screenCount()).isEqualTo(2);

        polite.sendClose(WebSocket.NORMAL_CLOSURE, "").join();
        await().atMost(Duration.ofSeconds(30)).until(() -> registry.screenCount() == 1);
        broken.abort();
        await().atMost(Duration.ofSeconds(30)).until(() -> registry.screenCount() == 0);
        assertThat(column("select text from note")).containsExactly("saved");

        java.net.http.HttpRequest request = java.net.http.HttpRequest.newBuilder(
                        URI.create("http://" + address + "/count"))
                .build();
        for (int i = 0; i < 2; i++) {
            assertThat(http.send(request, java.net.http.HttpResponse.BodyHandlers.ofString())
                            .body())
                    .isEqualTo("1 2");
        }
    }

    private WebSocket connect(String address) {
        return http.newWebSocketBuilder()
                .buildAsync(URI.create("ws://" + address + "/basket"), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
                        answers.add(text.toString());
                        return WebSocket.Listener.super.onText(socket, text, last);
                    }
                })
                .join();
    }

    private String ask(WebSocket socket, String message) throws InterruptedException {
        socket.sendText(message, true).join();
        return answers.poll(60, TimeUnit.SECONDS);
    }
}
