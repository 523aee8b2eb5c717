package io.github.workscope.internal.format;

import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.checkpoint.Deletes;
import io.github.workscope.internal.checkpoint.Rehash;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.ReadingSession;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.merge.EntityWriter;
import io.github.workscope.internal.merge.Sides;
import io.github.workscope.internal.merge.StoredRows;
import io.github.workscope.internal.screen.ScreenContents;
import io.github.workscope.internal.screen.ScreenContents.OpenSession;
import io.github.workscope.internal.transaction.Database;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Fills a screen's empty sessions from the records that {@link EntitiesWriter} wrote. */
final class EntitiesReader {

    final FieldReader fields;

    private final ScreenContents screen;
    private final StoredFields types;
    private final Names names;
    private final List<JsonNode> records;
    private final Map<Integer, Object> entities = new HashMap<>();
    private final SortedMap<Integer, RecordReader> readers = new TreeMap<>();
    private final Map<RecordReader, Optional<Object>> rows = new IdentityHashMap<>();
    private final Map<OpenSession, SessionImplementor> rowReaders = new HashMap<>();
    private int depth;

    /** @param viewModels finds the view model that a reference names */
    EntitiesReader(
            JsonNode records,
            ScreenContents screen,
            StoredFields types,
            Names names,
            Function<JsonNode, Object> viewModels) {
        this.records = Nodes.elements(records);
        this.screen = screen;
        this.types = types;
        this.names = names;
        this.fields = new FieldReader(node -> node.has("@entity") ? referredToBy(node) : viewModels.apply(node));
    }

    void read() {
        for (int i = 0; i < records.size(); i++) {
            JsonNode record = records.get(i);
            State state = State.of(record);
            if (state != State.PROXY
                    && state != State.DETACHED
                    && (findClass(record) != null || RecordReader.isEdited(record))) {
                entity(i);
            }
        }
        try {
            each(RecordReader::track);
            each(RecordReader::readColumns);
            each(RecordReader::readCollections);
        } finally {
            rowReaders.values().forEach(SessionImplementor::close);
        }
        each(RecordReader::runLoadCallbacks);
        each(RecordReader::editColumns);
        screen.sessions().forEach(open -> Rehash.all(open.edits().session()));
        each(RecordReader::editCollections);
        each(RecordReader::finish);
        each(this::readMarks);
        each(this::checkNewlyVersioned);
        readers.values().stream()
                .filter(reader -> reader.record.has("removed"))
                .sorted(Comparator.comparingInt(reader -> Nodes.number(reader.record.path("removed"))))
                .forEach(reader -> reader.open.edits().deleteQueued(reader.entity));
        screen.sessions().forEach(open -> Deletes.queue(open.edits()));
        for (JsonNode record : records) {
            if (State.of(record) == State.DETACHED && findClass(record) != null) {
                sessionOf(record).edits().keys().putDetached(Nodes.text(record.path("key")), keyOf(record));
            }
        }
    }

    /** Sets the entities' unmapped fields, which may refer to view models. */
    void readFields() {
        readers.forEach((number, reader) -> {
            if (reader.record.has("fields")) {
                fields.fields(
                        reader.record.path("fields"),
                        reader.entity,
                        types.ofEntity(reader.mapping),
                        number + "/fields");
            }
        });
    }

    Object referredToBy(JsonNode reference) {
        return entity(Nodes.number(reference.path("@entity")));
    }

    /** A version that is newer than the draft comes from the row, and so cannot tell that the row has changed since the base. */
    private void checkNewlyVersioned(RecordReader reader) {
        if (reader.lacksItsVersion()) {
            try (StoredRows rows = StoredRows.of(reader.open.edits())) {
                Sides sides = rows.sides(reader.entity, Attribute::isSaved);
                if (sides != null && !sides.theirs().changed().isEmpty()) {
                    reader.outdate();
                }
            }
        }
    }

    private void each(Consumer<RecordReader> step) {
        List.copyOf(readers.values()).forEach(step);
    }

    private Object entity(int number) {
        Object known = entities.get(number);
        if (known != null) {
            return known;
        }
        // Only ids lead from one record to the next here, and no chain of those is long.
        if (number < 0 || number >= records.size() || ++depth > 50) {
            throw new UnfitException("a link leads nowhere");
        }
        try {
            Object made = make(number, records.get(number));
            entities.put(number, made);
            return made;
        } finally {
            depth--;
        }
    }

    private Object make(int number, JsonNode record) {
        OpenSession open = sessionOf(record);
        SessionImplementor session = open.edits().session();
        EntityPersister persister = classOf(record);
        if (State.of(record) == State.PROXY || State.of(record) == State.DETACHED) {
            return session.internalLoad(persister.getEntityName(), keyOf(record).getIdentifier(), false, false);
        }
        Object entity = persister.instantiate(null, session);
        RecordReader reader =
                new RecordReader(record, open, values(entity, open), String.valueOf(number), this::storedValue);
        reader.readId();
        readers.put(number, reader);
        return entity;
    }

    private ValueReader values(Object entity, OpenSession open) {
        return new ValueReader(
                entity,
                open.edits().session(),
                types,
                fields,
                node -> node.isObject() ? standIn(node) : entity(Nodes.number(node)));
    }

    /** Returns an object that only says which row is meant, and belongs to no session. */
    private Object standIn(JsonNode row) {
        EntityKey key = keyOf(row);
        SessionImplementor session = sessionOf(row).edits().session();
        EntityPersister persister = key.getPersister();
        return persister.hasProxy()
                ? persister.createProxy(key.getIdentifier(), session)
                : persister.instantiate(key.getIdentifier(), session);
    }

    private EntityKey keyOf(JsonNode row) {
        OpenSession open = sessionOf(row);
        EntityPersister persister = classOf(row);
        Object id = values(this, open).value(persister.getIdentifierType(), row.path("id"), null);
        return open.edits().session().generateEntityKey(Objects.requireNonNull(id), persister);
    }

    private void readMarks(RecordReader reader) {
        JsonNode record = reader.record;
        OpenSession open = reader.open;
        if (record.has("key")) {
            open.edits().keys().put(Nodes.text(record.path("key")), reader.entity);
        }
        Arrays.stream(Mark.values())
                .filter(mark -> record.has(mark.member))
                .forEach(mark -> mark.in(open).add(reader.entity));
        Arrays.stream(LinkMark.values())
                .filter(mark -> record.has(mark.member))
                .forEach(mark -> readLinks(reader, mark));
        if (record.has("shown")) {
            open.disputes().show(reader.entity, reader.values.state(reader.mapping, record.path("shown")));
        }
        if (record.has("gone")) {
            open.edits().gone().watch(reader.entity, reader.values.state(reader.mapping, record.path("gone")));
        }
    }

    private void readLinks(RecordReader reader, LinkMark mark) {
        for (Map.Entry<String, JsonNode> targets : Nodes.members(reader.record.path(mark.member))) {
            Attribute attribute = reader.mapping.named(targets.getKey());
            if (attribute != null) {
                for (JsonNode target : Nodes.elements(targets.getValue())) {
                    mark.in(reader.open.edits()).add(new Link(reader.entity, attribute, entity(Nodes.number(target))));
                }
            }
        }
    }

    /** Reads through a second session, so that the entity keeps the base that the user saw. A row that has gone gives a blank. */
    private @Nullable Object storedValue(RecordReader reader, int index) {
        SessionImplementor session = reader.open.edits().session();
        EntityPersister persister = reader.mapping.persister();
        SessionImplementor other = rowReaders.computeIfAbsent(
                reader.open, open -> ReadingSession.beside(session, UnaryOperator.identity()));
        Object row = rows.computeIfAbsent(
                        reader,
                        key -> Optional.ofNullable(
                                Hibernate.unproxy(other.find(persister.getMappedClass(), reader.id()))))
                .orElse(null);
        if (row != null) {
            Entities.fetch(row, index, other);
        }
        Object value = persister.getValue(row == null ? reader.entity : row, index);
        return row == null
                ? value
                : new EntityWriter(reader.entity, session).adopt(persister.getPropertyTypes()[index], value);
    }

    private @Nullable EntityPersister findClass(JsonNode record) {
        return names.find(
                Nodes.text(record.path("type")),
                sessionOf(record).edits().session().getFactory());
    }

    private EntityPersister classOf(JsonNode record) {
        EntityPersister persister = findClass(record);
        if (persister == null) {
            throw new UnfitException(
                    "the entity " + Names.printable(Nodes.text(record.path("type"))) + " is no longer mapped");
        }
        return persister;
    }

    private OpenSession sessionOf(JsonNode record) {
        List<Database> databases = screen.databases();
        String type = Nodes.text(record.path("type"));
        return screen.open(
                databases.size() == 1
                        ? databases.get(0)
                        : databases.stream()
                                .filter(database -> record.has("database")
                                        ? screen.nameOf(database).equals(Nodes.text(record.path("database")))
                                        : names.find(type, database.factory()) != null)
                                .findFirst()
                                .orElseThrow(() -> new UnfitException("the database of the entity "
                                        + Names.printable(type) + " is no longer there")));
    }
}
