package io.github.workscope.drafts;

import io.github.workscope.Durable;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.annotation.Scope;
import org.springframework.transaction.event.TransactionalEventListener;

/** The entities and view models of these tests. The files in {@code format-1} were written for them, so they may only grow. */
final class Shop {

    static final List<Class<?>> ENTITIES = List.of(Invoice.class, Line.class, Customer.class);
    static final List<Class<?>> BEANS = List.of(EditInvoice.class, Comment.class, Scratch.class, Mail.class);

    private Shop() {}

    @Entity(name = "Invoice")
    static class Invoice {
        @Id
        Long id;

        @Version
        Integer version;

        String title;

        @Convert(converter = Cipher.class)
        String secret;

        Address address;

        @ManyToOne(fetch = FetchType.LAZY)
        Customer customer;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "invoice_id")
        @OrderColumn(name = "place")
        List<Line> lines = new ArrayList<>();

        @ElementCollection
        Map<String, String> terms = new HashMap<>();

        Line add(String text) {
            Line line = new Line();
            line.text = text;
            lines.add(line);
            return line;
        }

        List<String> texts() {
            return lines.stream().map(line -> line.text).toList();
        }
    }

    @Embeddable
    record Address(String city, String street) {}

    @Entity(name = "Line")
    static class Line {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String text;
    }

    @Entity(name = "Customer")
    static class Customer {
        @Id
        Long id;

        String name;

        String name() {
            return name;
        }

        void rename(String newName) {
            name = newName;
        }
    }

    /** Gives other text each time, as a real cipher does. */
    static class Cipher implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return value == null ? null : System.nanoTime() + ":" + new StringBuilder(value).reverse();
        }

        @Override
        public String convertToEntityAttribute(String column) {
            return column == null
                    ? null
                    : new StringBuilder(column.substring(column.indexOf(':') + 1))
                            .reverse()
                            .toString();
        }
    }

    enum Step {
        ADDRESS,
        PAYMENT
    }

    record Reminder(LocalDate due, BigDecimal fee, Optional<String> text) {}

    @Durable
    @Scope("viewmodel")
    static class EditInvoice {
        private final EntityManager entityManager;
        private final Comment comment;
        private Invoice invoice;
        private Line selected;
        private Step step = Step.ADDRESS;
        private final List<Reminder> reminders = new ArrayList<>();
        private transient String hint;

        EditInvoice(EntityManager entityManager, Comment comment) {
            this.entityManager = entityManager;
            this.comment = comment;
        }

        void load(long id) {
            invoice = entityManager.find(Invoice.class, id);
        }

        Invoice invoice() {
            return invoice;
        }

        String title() {
            return invoice.title;
        }

        void retitle(String title) {
            invoice.title = title;
        }

        void add(String text) {
            selected = invoice.add(text);
        }

        /** Makes an edit of every kind. */
        void editEverything() {
            invoice.title = "Gr\u00fc\u00dfe \"\ud83d\ude00\"";
            invoice.secret = "top secret";
            invoice.address = new Address("Oslo", null);
            invoice.customer = entityManager.getReference(Customer.class, 2L);
            invoice.lines.remove(0);
            invoice.terms.put("days", "30");
            add("new");
            step = Step.PAYMENT;
            reminders.add(new Reminder(LocalDate.of(2030, 1, 2), new BigDecimal("1.50"), Optional.of("soon")));
            comment.write("call first");
            hint = "dropped";
        }

        String describe() {
            return List.of(
                            invoice.title,
                            String.valueOf(invoice.secret),
                            String.valueOf(invoice.address),
                            invoice.customer.name(),
                            invoice.texts(),
                            invoice.terms,
                            invoice.lines.indexOf(selected),
                            step,
                            reminders,
                            comment.text(),
                            String.valueOf(hint))
                    .toString();
        }
    }

    @Scope("viewmodel")
    static class Comment {
        private String text = "";

        void write(String newText) {
            text = newText;
        }

        String text() {
            return text;
        }
    }

    @Scope("viewmodel")
    public static class Scratch {}

    static class Mail {
        final List<String> sent = new CopyOnWriteArrayList<>();

        @TransactionalEventListener
        void send(String text) {
            sent.add(text);
        }
    }
}
