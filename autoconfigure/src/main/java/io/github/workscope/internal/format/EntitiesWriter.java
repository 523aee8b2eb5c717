package io.github.workscope.internal.format;

import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.screen.ScreenContents;
import io.github.workscope.internal.screen.ScreenContents.OpenSession;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes every entity that a screen holds as a list of records, which refer to each other by their places in that list. */
final class EntitiesWriter {

    final FieldWriter fields;

    private final ScreenContents screen;
    private final StoredFields types;
    private final Names names;
    private final ColumnTexts texts;
    private final Consumer<Object> checkLoose;
    private final Map<Object, Integer> numbers = new IdentityHashMap<>();
    private final List<Held> held = new ArrayList<>();
    private final ArrayNode records = FieldWriter.JSON.arrayNode();
    private final Map<Object, Integer> removals = new IdentityHashMap<>();
    private final boolean saved;

    /**
     * Gives a place to each entity that the sessions know.
     *
     * @param viewModels gives the reference for a view model, or null for any other object
     * @param checkLoose is shown each entity that no session tracks, and throws to refuse it
     * @param saved whether a save is about to commit, after which nothing is in dispute
     */
    EntitiesWriter(
            ScreenContents screen,
            StoredFields types,
            Names names,
            ColumnTexts texts,
            Function<Object, @Nullable JsonNode> viewModels,
            Consumer<Object> checkLoose,
            boolean saved) {
        this.screen = screen;
        this.types = types;
        this.names = names;
        this.texts = texts;
        this.checkLoose = checkLoose;
        this.saved = saved;
        this.fields = new FieldWriter(object -> Objects.requireNonNullElseGet(
                viewModels.apply(object), () -> FieldWriter.JSON.objectNode().put("@entity", include(object))));
        for (OpenSession open : screen.sessions()) {
            open.edits().takeBackDroppedProxies();
            open.edits().loadEdited();
            open.edits().tracked(entry -> true).forEach(entity -> number(entity, open));
            open.edits().deleted().forEach(entity -> removals.put(entity, removals.size()));
        }
        for (OpenSession open : screen.sessions()) {
            open.edits().gone().changes().forEach(change -> number(change.entity(), open));
        }
    }

    /** Gives a place to an entity that a view model holds, and returns it. */
    int include(Object entity) {
        for (OpenSession open : screen.sessions()) {
            Object own = Objects.requireNonNullElse(Values.loaded(entity), entity);
            if (numbers.containsKey(own)
                    || (own instanceof HibernateProxy proxy
                            && proxy.getHibernateLazyInitializer().getSession()
                                    == open.edits().session())) {
                return number(entity, open);
            }
        }
        return number(
                entity,
                screen.databases().stream()
                        .filter(database -> database.isEntity(entity))
                        .findFirst()
                        .map(screen::open)
                        .orElseThrow(() -> new UnfitException("a "
                                + entity.getClass().getName() + " is neither an entity nor one of its view models")));
    }

    /** Writes the entities that have been given a place since the last call, and returns all the records. */
    ArrayNode write() {
        while (records.size() < held.size()) {
            Held next = held.get(records.size());
            record(next.entity, next.open, String.valueOf(records.size()), records.addObject());
        }
        return records;
    }

    /** Adds the keys of detached entities. Call it last. */
    void writeDetached() {
        for (OpenSession open : screen.sessions()) {
            open.edits().keys().detached().forEach((key, row) -> {
                ObjectNode record = row(row, open, false)
                        .put("state", State.DETACHED.text())
                        .put("key", key);
                held.add(new Held(record, open));
                records.add(record);
            });
        }
    }

    List<Object> entities() {
        return List.copyOf(numbers.keySet());
    }

    private int number(Object entityOrProxy, OpenSession open) {
        Object loaded = Values.loaded(entityOrProxy);
        Object entity = loaded != null
                ? loaded
                : Objects.requireNonNullElse(
                        Values.tracked(entityOrProxy, open.edits().session()), entityOrProxy);
        Integer known = numbers.get(entity);
        if (known != null) {
            return known;
        }
        if (!open.edits().context().isEntryFor(entity)) {
            checkLoose.accept(entity);
        }
        numbers.put(entity, held.size());
        held.add(new Held(entity, open));
        return held.size() - 1;
    }

    private void record(Object entity, OpenSession open, String path, ObjectNode record) {
        SessionEdits edits = open.edits();
        if (!Hibernate.isInitialized(entity)) {
            record.setAll(row(Values.key(entity, edits.session()), open, false)).put("state", State.PROXY.text());
            return;
        }
        Mapping mapping = edits.mapping(entity);
        name(record, mapping.persister(), open);
        new RecordWriter(values(entity, open, false), mapping, path).writeTo(record);
        if (edits.keys().has(entity)) {
            record.put("key", edits.keys().of(entity));
        }
        if (removals.containsKey(entity)) {
            record.put("removed", removals.get(entity));
        }
        marks(entity, open, record);
        if (!saved && edits.isStored(entity)) {
            edits.ownValues()
                    .replaced(entity)
                    .forEach(attribute -> record.withObjectProperty("assigned").put(attribute.name(), true));
        }
        EntityValues shown = saved ? null : open.disputes().shown(entity);
        if (shown != null) {
            record.set("shown", values(entity, open, true).state(shown));
        }
        EntityValues whenGone = edits.gone().whenLeft(entity);
        if (whenGone != null) {
            record.set("gone", values(entity, open, false).state(whenGone));
        }
        Map<String, ValueType.Part> unmapped = types.ofEntity(mapping);
        if (!unmapped.isEmpty()) {
            record.set("fields", fields.fields(entity, unmapped, path + "/fields"));
        }
    }

    private void marks(Object entity, OpenSession open, ObjectNode record) {
        for (Mark mark : Mark.values()) {
            if ((!saved || mark.outlastsASave()) && mark.in(open).contains(entity)) {
                record.put(mark.member, true);
            }
        }
        for (LinkMark mark : LinkMark.values()) {
            for (Link link : mark.in(open.edits()).of(entity)) {
                if ((!saved || mark.outlastsASave()) && open.edits().isStored(link.target())) {
                    record.withObjectProperty(mark.member)
                            .withArrayProperty(link.attribute().name())
                            .add(number(link.target(), open));
                }
            }
        }
    }

    /** @param foreign whether the values were read by another session, whose entities are then written as just their rows */
    private ValueWriter values(Object entity, OpenSession open, boolean foreign) {
        SessionImplementor session = open.edits().session();
        return new ValueWriter(
                entity,
                session,
                types,
                texts,
                fields,
                target -> foreign
                        ? row(Values.key(target, session), open, true)
                        : FieldWriter.JSON.numberNode(number(target, open)));
    }

    private ObjectNode row(EntityKey key, OpenSession open, boolean foreign) {
        ObjectNode node = FieldWriter.JSON.objectNode();
        name(node, key.getPersister(), open);
        return node.set(
                "id",
                values(key.getPersister(), open, foreign)
                        .value(key.getPersister().getIdentifierType(), key.getIdentifier(), null));
    }

    private void name(ObjectNode node, EntityPersister persister, OpenSession open) {
        node.put("type", names.of(persister));
        if (screen.databases().size() > 1) {
            node.put("database", screen.nameOf(open.database()));
        }
    }

    private record Held(Object entity, OpenSession open) {}
}
