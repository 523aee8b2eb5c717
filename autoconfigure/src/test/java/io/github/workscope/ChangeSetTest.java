package io.github.workscope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.workscope.internal.changes.ChangeSet;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Mappings;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.spi.EventSource;
import org.hibernate.jpa.HibernatePersistenceConfiguration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The plain-data form of a session's changes. */
class ChangeSetTest {

    private static SessionFactory factory;

    private final Order stored = new Order();
    private Session session;
    private Order order;

    @BeforeAll
    static void start() {
        factory = new HibernatePersistenceConfiguration("changes")
                .managedClasses(Order.class, Line.class)
                .jdbcUrl("jdbc:h2:mem:changes")
                .property("hibernate.hbm2ddl.auto", "create")
                .createEntityManagerFactory();
    }

    @AfterAll
    static void stop() {
        factory.close();
    }

    @BeforeEach
    void load() {
        stored.secret = "old";
        stored.address = new Address("Main Street", "Leeds");
        stored.lines.add(new Line());
        stored.notes.put("door", "left");
        factory.inTransaction(setUp -> setUp.persist(stored));
        session = factory.openSession();
        order = session.find(Order.class, stored.id);
    }

    @AfterEach
    void close() {
        session.close();
    }

    @Test
    void valuesAreInTheFormOfTheirColumnsAndEmbeddablesAreOpenedUp() {
        order.secret = "new";
        order.address = new Address("Main Street", "York");

        assertThat(rows())
                .containsExactly(new ChangeSet.Row(
                        reference(Order.class, order.id, null),
                        Change.Kind.CHANGED,
                        0L,
                        List.of(
                                new ChangeSet.ValueEdit("address.city", "Leeds", "York"),
                                new ChangeSet.ValueEdit("secret", "dlo", "wen")),
                        List.of()));
    }

    @Test
    void aMapListsItsEntriesBeforeAndAfter() {
        order.notes.put("door", "right");

        assertThat(rows())
                .flatExtracting(ChangeSet.Row::collections)
                .containsExactly(new ChangeSet.CollectionEdit(
                        "notes",
                        List.of(new ChangeSet.Element("door", "left")),
                        List.of(new ChangeSet.Element("door", "right"))));
    }

    @Test
    void aStoredEntityIsNamedByItsIdAndANewOneByItsKey() {
        ChangeSet.Reference old = reference(Line.class, order.lines.get(0).id, null);
        ChangeSet.Reference added = reference(Line.class, null, "key");
        order.lines.set(0, new Line());

        assertThat(rows())
                .extracting(ChangeSet.Row::entity, ChangeSet.Row::kind)
                .containsExactly(
                        tuple(reference(Order.class, order.id, null), Change.Kind.CHANGED),
                        tuple(old, Change.Kind.REMOVED),
                        tuple(added, Change.Kind.ADDED));
        assertThat(rows().get(0).collections())
                .containsExactly(new ChangeSet.CollectionEdit(
                        "lines",
                        List.of(new ChangeSet.Element(null, old)),
                        List.of(new ChangeSet.Element(null, added))));
    }

    private List<ChangeSet.Row> rows() {
        SessionEdits edits = new SessionEdits((EventSource) session, new Mappings((SessionFactoryImplementor) factory));
        return ChangeSet.of(edits, entity -> "key").rows();
    }

    private static ChangeSet.Reference reference(Class<?> type, Object id, String key) {
        return new ChangeSet.Reference(type.getName(), id, key);
    }

    @Entity(name = "Purchase")
    static class Order {
        @Id
        @GeneratedValue
        Long id;

        @Version
        Long version;

        @Convert(converter = Reversed.class)
        String secret;

        Address address;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        List<Line> lines = new ArrayList<>();

        @ElementCollection
        Map<String, String> notes = new HashMap<>();
    }

    @Entity(name = "Line")
    static class Line {
        @Id
        @GeneratedValue
        Long id;
    }

    @Embeddable
    record Address(String street, String city) {}

    static class Reversed implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return new StringBuilder(text).reverse().toString();
        }

        @Override
        public String convertToEntityAttribute(String column) {
            return convertToDatabaseColumn(column);
        }
    }
}
