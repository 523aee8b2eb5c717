package io.github.workscope.drafts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.Durable;
import io.github.workscope.Screen;
import io.github.workscope.WorkscopeException;
import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Transient;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Scope;
import org.springframework.jdbc.core.JdbcTemplate;

/** Ordinary ways to write a view model. Each call resumes the draft, and must do what it would on a screen in memory. */
class OtherViewModelsTest {

    private static final TestDatabase DATABASE = TestDatabase.create();
    private static Node node;

    private final JdbcTemplate observer = DATABASE.observer();

    @Entity(name = "Contact")
    static class Contact {
        @Id
        Long id;

        String name;
        Place place;

        @Convert(converter = Phones.class)
        List<Phone> phones;

        @ElementCollection
        List<String> tags = new ArrayList<>();

        List<String> tags() {
            return Collections.unmodifiableList(tags);
        }
    }

    @Embeddable
    static class Place {
        String city;

        @Transient
        boolean confirmed;
    }

    static class Phone {
        String number;

        Phone(String number) {
            this.number = number;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Phone phone && number.equals(phone.number);
        }

        @Override
        public int hashCode() {
            return number.hashCode();
        }
    }

    static class Phones implements AttributeConverter<List<Phone>, String> {
        @Override
        public String convertToDatabaseColumn(List<Phone> phones) {
            return phones == null
                    ? null
                    : phones.stream().map(phone -> phone.number).collect(Collectors.joining(","));
        }

        @Override
        public List<Phone> convertToEntityAttribute(String column) {
            return column == null
                    ? null
                    : Stream.of(column.split(",")).map(Phone::new).collect(Collectors.toList());
        }
    }

    /** Mapped on its getters. */
    @Entity(name = "Task")
    static class Task {
        private Long id;
        private boolean ticked;

        @Id
        public Long getId() {
            return id;
        }

        public void setId(Long id) {
            this.id = id;
        }

        @Transient
        public boolean isTicked() {
            return ticked;
        }

        public void setTicked(boolean ticked) {
            this.ticked = ticked;
        }
    }

    @Durable
    @Scope("viewmodel")
    static class EditContact {
        @Autowired
        EntityManager entityManager;

        Contact contact;
        Task task;
        Phone selected;
        List<String> shownTags;
        List<String> log = new ArrayList<>();

        void load() {
            contact = entityManager.find(Contact.class, 1L);
            task = entityManager.find(Task.class, 1L);
        }

        void edit(Consumer<EditContact> edit) {
            edit.accept(this);
        }

        <R> R read(Function<EditContact, R> reading) {
            return reading.apply(this);
        }

        void renameAll(String name, Contact... contacts) {
            Stream.of(contacts).forEach(each -> each.name = name);
        }

        void rename(Map<Contact, String> names) {
            names.forEach((each, name) -> each.name = name);
        }

        void rename(Row row, String name) {
            row.contact.name = name;
        }
    }

    record Row(Contact contact) {}

    static class Catalog {
        final List<String> currencies = new ArrayList<>(List.of("EUR"));
    }

    @Durable
    @Scope("viewmodel")
    static class ChooseCurrency {
        private final List<String> offered;

        ChooseCurrency(Catalog catalog) {
            offered = catalog.currencies;
        }

        int choices() {
            return offered.size();
        }
    }

    @Durable
    @Scope("viewmodel")
    static class Relocate {
        private final Contact contact;
        private final Place former;

        Relocate(EntityManager entityManager) {
            contact = entityManager.find(Contact.class, 1L);
            former = contact.place;
        }

        void moveTo(String city) {
            contact.place = new Place();
            contact.place.city = city;
        }
    }

    @Durable
    @Scope("viewmodel")
    static class Search {
        private Place wanted;

        @Autowired
        Search() {}

        /** For unit tests. */
        Search(Place wanted) {
            this.wanted = wanted;
        }

        void lookIn(String city) {
            wanted = new Place();
            wanted.city = city;
        }

        String city() {
            return wanted == null ? "anywhere" : wanted.city;
        }
    }

    @BeforeAll
    static void start() {
        node = Node.start(
                DATABASE,
                List.of(Contact.class, Task.class),
                List.of(EditContact.class, Catalog.class, ChooseCurrency.class, Relocate.class, Search.class),
                "--workscope.drafts.keep-in-memory=0",
                "--workscope.drafts.max-size=20KB",
                "--workscope.viewmodel.on-close=save");
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @BeforeEach
    void reset() {
        Node.TENANT.set("main");
        Stream.of("workscope_draft", "contact_tags", "contact", "task")
                .forEach(table -> observer.execute("delete from " + table));
        observer.execute("insert into contact (id, name, city, phones) values (1, 'Al', 'Oslo', '1,2')");
        observer.execute("insert into task (id) values (1)");
    }

    @Test
    void resumeLeavesAloneWhatAFinalFieldSharesWithASingleton() {
        Screen<ChooseCurrency> screen = node.drafts().open(ChooseCurrency.class);
        node.bean(Catalog.class).currencies.add("NOK");

        screen.viewModel().choices();

        assertThat(node.bean(Catalog.class).currencies).containsExactly("EUR", "NOK");
    }

    @Test
    void finalFieldThatKeepsAnEntitysFormerValueDoesNotUndoTheEdit() {
        Screen<Relocate> screen = node.drafts().open(Relocate.class);

        screen.viewModel().moveTo("Rome");
        screen.complete();

        assertThat(stored("city")).isEqualTo("Rome");
    }

    @Test
    void fieldThatOnlyAnUnusedConstructorTakesIsStored() {
        Screen<Search> screen = node.drafts().open(Search.class);

        screen.viewModel().lookIn("Rome");

        assertThat(screen.viewModel().city()).isEqualTo("Rome");
    }

    @Test
    void fieldThatHoldsPartOfAConvertedValueIsRefusedByName() {
        Screen<EditContact> screen = edit();

        assertThatThrownBy(() -> screen.viewModel().edit(form -> form.selected = form.contact.phones.get(1)))
                .hasMessageContainingAll("EditContact.selected", "index");
    }

    @Test
    void viewOfAnotherCollectionIsRefusedByName() {
        Screen<EditContact> screen = edit();

        assertThatThrownBy(() -> screen.viewModel().edit(form -> form.shownTags = form.contact.tags()))
                .hasMessageContaining("EditContact.shownTags");
    }

    @Test
    void transientPropertyOfAnEntityIsStored() {
        Screen<EditContact> screen = edit();

        screen.viewModel().edit(form -> form.task.setTicked(true));

        assertThat(screen.viewModel().<Boolean>read(form -> form.task.isTicked()))
                .isTrue();
    }

    @Test
    void transientFieldOfAnEmbeddableIsStored() {
        Screen<EditContact> screen = edit();

        screen.viewModel().edit(form -> form.contact.place.confirmed = true);

        assertThat(screen.viewModel().<Boolean>read(form -> form.contact.place.confirmed))
                .isTrue();
    }

    @Test
    void oldEntityIsRefusedAmongVariableArguments() {
        EditContact form = edit().viewModel();
        Contact old = form.read(each -> each.contact);

        assertThatThrownBy(() -> form.renameAll("Lost", old)).hasMessageContaining("left memory");
    }

    @Test
    void oldEntityIsRefusedInAMap() {
        EditContact form = edit().viewModel();
        Contact old = form.read(each -> each.contact);

        assertThatThrownBy(() -> form.rename(Map.of(old, "Lost"))).hasMessageContaining("left memory");
    }

    @Test
    void oldEntityIsRefusedInARecord() {
        EditContact form = edit().viewModel();
        Row old = form.read(each -> new Row(each.contact));

        assertThatThrownBy(() -> form.rename(old, "Lost")).hasMessageContaining("left memory");
    }

    @Test
    void closeDoesNotSaveAfterAFailedCallAndALookAtTheChanges() {
        Screen<EditContact> screen = edit();
        failHalfWay(screen);

        assertThat(screen.hasChanges()).isTrue();
        screen.close();

        assertThat(stored("name")).isEqualTo("Al");
    }

    @Test
    void closeDoesNotSaveAfterAFailedCallAndAResume() {
        Screen<EditContact> screen = edit();
        failHalfWay(screen);

        node.drafts().resume(screen.id(), EditContact.class).close();

        assertThat(stored("name")).isEqualTo("Al");
    }

    @Test
    void discardUnderAnotherTenantFails() {
        Screen<EditContact> screen = edit();
        screen.viewModel().edit(form -> form.contact.name = "Cancelled");

        Node.TENANT.set("other");
        Throwable refusal = catchThrowable(screen::discard);
        Node.TENANT.set("main");

        assertThat(refusal).isInstanceOf(WorkscopeException.class);
        assertThat(node.drafts().list()).hasSize(1);
    }

    @Test
    void callThatHasSavedIsNotSaidToHaveBeenDropped() {
        Screen<EditContact> screen = edit();

        Throwable failure = catchThrowable(() -> screen.viewModel().edit(form -> {
            form.contact.name = "Saved";
            screen.save();
            form.log.add("x".repeat(30_000));
        }));

        assertThat(stored("name")).isEqualTo("Saved");
        assertThat(failure).hasMessageContaining("Its save in this call is stored");
    }

    private static void failHalfWay(Screen<EditContact> screen) {
        assertThatThrownBy(() -> screen.viewModel().edit(form -> {
                    form.contact.name = "Half done";
                    throw new IllegalArgumentException();
                }))
                .isInstanceOf(IllegalArgumentException.class);
    }

    private static Screen<EditContact> edit() {
        Screen<EditContact> screen = node.drafts().open(EditContact.class);
        screen.viewModel().load();
        return screen;
    }

    private String stored(String column) {
        return observer.queryForObject("select " + column + " from contact", String.class);
    }
}
