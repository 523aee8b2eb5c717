package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.workscope.tests.domain.Note;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.artemis.autoconfigure.ArtemisAutoConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jms.autoconfigure.JmsAutoConfiguration;
import org.springframework.boot.kafka.autoconfigure.KafkaAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Scope;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.test.EmbeddedKafkaKraftBroker;
import org.springframework.util.backoff.FixedBackOff;

/** A message whose call fails at commit is delivered again, to a fresh session, and harms no other. */
class MessagingTest extends OwnApplication {

    static class Deliveries {
        private final List<Object> sessions = new CopyOnWriteArrayList<>();

        @Autowired
        private EntityManager entityManager;

        /** The first delivery breaks a constraint that the database checks only at commit. */
        void store(String message) {
            Note note = new Note(message);
            note.setCode(sessions.isEmpty() ? "taken" : message);
            entityManager.persist(note);
            sessions.add(entityManager.getDelegate());
        }
    }

    @ImportAutoConfiguration({ArtemisAutoConfiguration.class, JmsAutoConfiguration.class})
    @Configuration(proxyBeanMethods = false)
    static class Artemis {}

    @Scope("method-call")
    static class ScopedListener {
        @Autowired
        private Deliveries deliveries;

        @JmsListener(destination = "notes")
        public void on(String message) {
            deliveries.store(message);
        }
    }

    @ImportAutoConfiguration(KafkaAutoConfiguration.class)
    @Configuration(proxyBeanMethods = false)
    static class Kafka {
        @Bean
        DefaultErrorHandler redeliver() {
            return new DefaultErrorHandler(new FixedBackOff(0, 3));
        }
    }

    static class SingletonListener {
        @Autowired
        private Deliveries deliveries;

        @KafkaListener(topics = "notes", groupId = "notes")
        public void on(String message) {
            deliveries.store(message);
        }
    }

    @Test
    void artemis() {
        start(
                List.of("spring.artemis.mode=embedded", "spring.artemis.embedded.queues=notes"),
                Artemis.class,
                Deliveries.class,
                ScopedListener.class);
        assertRedelivered(message -> bean(JmsTemplate.class).convertAndSend("notes", message));
        assertThat(bean(JmsListenerEndpointRegistry.class).getListenerContainers())
                .hasSize(1);
    }

    @Test
    @SuppressWarnings("unchecked")
    void kafka() {
        EmbeddedKafkaKraftBroker broker = new EmbeddedKafkaKraftBroker(1, 1, "notes");
        broker.brokerProperties(Map.of("group.initial.rebalance.delay.ms", "0", "offsets.topic.num.partitions", "1"));
        broker.afterPropertiesSet();
        try {
            start(
                    List.of(
                            "spring.kafka.bootstrap-servers=" + broker.getBrokersAsString(),
                            "spring.kafka.consumer.auto-offset-reset=earliest",
                            "workscope.method-call.annotations=org.springframework.kafka.annotation.KafkaListener"),
                    Kafka.class,
                    Deliveries.class,
                    SingletonListener.class);
            assertRedelivered(message -> bean(KafkaTemplate.class).send("notes", message));
        } finally {
            checkAndClose();
            broker.destroy();
        }
    }

    private void assertRedelivered(Consumer<String> send) {
        observer.execute(
                "alter table note add unique (code) deferrable initially deferred; insert into note (id, code) values (-1, 'taken')");
        send.accept("first");
        send.accept("second");
        await().atMost(Duration.ofMinutes(2))
                .untilAsserted(() -> assertThat(column("select code from note where id > 0"))
                        .containsExactlyInAnyOrder("first", "second"));
        assertThat(bean(Deliveries.class).sessions).hasSize(3).doesNotHaveDuplicates();
    }
}
