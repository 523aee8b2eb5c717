package io.github.workscope.internal.format;

import io.github.workscope.internal.screen.ScreenContents;
import io.github.workscope.internal.screen.ScreenContents.OpenSession;
import io.github.workscope.internal.transaction.Database;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.aop.framework.AopProxyUtils;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns a screen into a draft's text, and back. Any thread may use it. */
public final class DraftFormat {

    /** The version that this release writes, and the newest that it reads. */
    public static final int VERSION = 1;

    private static final String BEAN = "@bean";

    /** The text is ASCII, so that no database or driver has a character set to get wrong. */
    private final JsonMapper json = JsonMapper.builder(JsonFactory.builder()
                    .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .build();

    private final StoredFields types;
    private final Names names = new Names();

    /** Creates the format for one application. */
    public DraftFormat(StoredFields types) {
        this.types = types;
    }

    /** Writes names and values as a JSON object. */
    public String write(Map<String, String> texts) {
        return json.writeValueAsString(Nodes.of(texts));
    }

    /** Reads such an object. */
    public Map<String, String> readTexts(String text) {
        return Nodes.texts(json.readTree(text));
    }

    /**
     * Writes a screen. It may read rows, but changes no entity.
     *
     * @param viewModels the screen's view models as Spring gave them out, by bean name
     * @param checkLoose is shown each entity that no session tracks, and throws to refuse it
     * @param saved whether a save is about to commit
     * @throws UnfitException if the screen holds something that a draft cannot
     */
    public Written write(
            ScreenContents screen,
            Map<String, Object> viewModels,
            Extras extras,
            ColumnTexts texts,
            Consumer<Object> checkLoose,
            boolean saved) {
        Map<Object, JsonNode> beans = new IdentityHashMap<>();
        viewModels.forEach((name, proxy) -> List.of(proxy, target(proxy))
                .forEach(bean -> beans.put(bean, FieldWriter.JSON.objectNode().put(BEAN, name))));
        texts.nextDraft();
        EntitiesWriter entities = new EntitiesWriter(screen, types, names, texts, beans::get, checkLoose, saved);
        // The entities come first, because a view model may hold one of their collections or embeddables.
        fieldsOf(viewModels).referredTo().stream()
                .filter(held -> screen.databases().stream().anyMatch(database -> database.isEntity(held)))
                .forEach(entities::include);
        ObjectNode draft = FieldWriter.JSON.objectNode();
        draft.set("entities", entities.write());
        ObjectNode fields = draft.putObject("viewModels");
        viewModels.forEach((name, proxy) -> fields.set(
                name,
                entities.fields.fields(
                        target(proxy), types.ofViewModel(target(proxy).getClass()), "@" + name)));
        viewModels
                .keySet()
                .forEach(name -> extras.unknown.writeTo(fields.withObjectProperty(name), name, entities::include));
        ArrayNode records = entities.write();
        entities.writeDetached();
        for (OpenSession open : screen.sessions()) {
            ObjectNode restrictions = Restrictions.write(open);
            if (!restrictions.isEmpty()) {
                draft.withObjectProperty("sessions").set(screen.nameOf(open.database()), restrictions);
            }
        }
        extras.caches.forEach(cache -> draft.withArrayProperty("caches").add(cache));
        draft.set("notes", Nodes.of(extras.notes));
        int edits = records.values().stream()
                .filter(RecordReader::isEdited)
                .map(record -> State.of(record) == State.STORED
                        ? List.of(record.path("id"), record.path("edits"))
                        : record.path("base").hashCode()
                                + 31 * record.path("edits").hashCode())
                .toList()
                .hashCode();
        return new Written(json.writeValueAsString(draft), 31 * edits + fields.hashCode(), entities.entities());
    }

    /** Captures what the stored fields of some view models hold. */
    public FieldState fieldsOf(Map<String, Object> viewModels) {
        return new FieldState(
                viewModels.values().stream().map(DraftFormat::target).toList(), types);
    }

    /**
     * Reads a draft into a screen that holds nothing yet.
     *
     * @param build makes the view models of some bean names, and returns those that the application still has
     * @throws RuntimeException of any type, if the text is damaged or no longer fits the application
     */
    public Extras read(String text, ScreenContents screen, Function<List<String>, Map<String, Object>> build) {
        JsonNode draft = json.readTree(text);
        Map<String, Object> viewModels = new HashMap<>();
        EntitiesReader entities = new EntitiesReader(draft.path("entities"), screen, types, names, reference -> {
            Object viewModel = viewModels.get(Nodes.text(reference.path(BEAN)));
            if (viewModel == null) {
                throw new UnfitException("a view model no longer exists");
            }
            return viewModel;
        });
        restrict(draft, screen);
        entities.read();
        Set<Map.Entry<String, JsonNode>> stored = Nodes.members(draft.path("viewModels"));
        viewModels.putAll(build.apply(stored.stream().map(Map.Entry::getKey).toList()));
        // An initialiser may have set a filter that a later call changed.
        restrict(draft, screen);
        entities.readFields();
        UnknownFields unknown = new UnknownFields();
        for (Map.Entry<String, JsonNode> fields : stored) {
            Object proxy = viewModels.get(fields.getKey());
            if (proxy != null) {
                Map<String, ValueType.Part> parts =
                        types.ofViewModel(target(proxy).getClass());
                entities.fields.fields(fields.getValue(), target(proxy), parts, "@" + fields.getKey());
                unknown.add(fields.getKey(), fields.getValue(), parts.keySet(), entities::referredToBy);
            }
        }
        return new Extras(
                Nodes.texts(draft.path("notes")),
                draft.path("caches").values().stream().map(Nodes::text).toList(),
                unknown);
    }

    private static void restrict(JsonNode draft, ScreenContents screen) {
        for (Map.Entry<String, JsonNode> session : draft.path("sessions").properties()) {
            List<Database> databases = screen.databases();
            databases.stream()
                    .filter(database ->
                            databases.size() == 1 || screen.nameOf(database).equals(session.getKey()))
                    .forEach(database -> Restrictions.read(session.getValue(), screen.open(database)));
        }
    }

    private static Object target(Object proxy) {
        Object inner = AopProxyUtils.getSingletonTarget(proxy);
        return inner == null ? proxy : target(inner);
    }

    /**
     * What a draft holds beside entities and view models.
     *
     * @param notes an adapter's own state, such as a page's revision
     * @param caches the names of the Spring caches from which the next save must evict
     */
    public record Extras(Map<String, String> notes, Collection<String> caches, UnknownFields unknown) {}

    /**
     * A draft as it was written.
     *
     * @param editsHash changes when a field or an entity is edited, and not when more rows are loaded
     * @param entities the objects that it describes
     */
    public record Written(String text, int editsHash, List<Object> entities) {}
}
