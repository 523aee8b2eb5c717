package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.conflicts.Values.Settings;
import io.github.workscope.conflicts.Values.SettingsConverter;
import io.github.workscope.conflicts.Values.Size;
import io.github.workscope.conflicts.Values.WordsConverter;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.PostLoad;
import jakarta.persistence.Transient;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An application holds on to the objects that are an entity's values, and gives one object to several holders. */
class HeldValuesTest extends OnEveryEngine {

    enum Undo {
        SAVEPOINT,
        FAILED_SAVE,
        REVERT,
        TAKE_THEIRS
    }

    @ParameterizedTest
    @EnumSource
    void heldValuesAreStillTheEntitysAfterTheirEditsAreUndone(Undo undo) {
        for (boolean savedHere : List.of(false, true)) {
            Poster poster = savedHere ? new Poster() : load(given(new Poster()));
            screen.save(() -> entityManager.persist(poster));
            Size size = poster.size;
            List<String> words = poster.words;
            Map<String, String> notes = poster.notes;
            Settings settings = poster.settings;

            undo(undo, poster, () -> {
                size.width = 8;
                words.add("cancelled");
                notes.put("cancelled", "yes");
                settings.theme = "cancelled";
            });
            assertThat(screen.hasChanges()).isFalse();
            screen.save(() -> {
                size.height = 9;
                words.add("kept");
                notes.put("kept", "yes");
                settings.theme += " kept";
            });

            assertThat(stored(poster, "width, height, words, settings")).containsExactly("1 9 a,kept light kept");
            they(theirs -> assertThat(find(theirs, poster).notes).containsOnlyKeys("kept"));
        }
    }

    @Test
    void theirChangeReachesAHeldEmbeddableAndLeavesAOneColumnValueAsItWas() {
        Poster poster = load(given(new Poster()));
        Size size = poster.size;
        List<String> words = poster.words;
        theyEdit(poster, theirs -> {
            theirs.size.width = 5;
            theirs.words.add("theirs");
        });

        screen.refresh();
        screen.save(() -> size.height = 9);

        assertThat(words).containsExactly("a");
        assertThat(stored(poster, "width, height, words")).containsExactly("5 9 a,theirs");
    }

    @ParameterizedTest
    @EnumSource
    void documentWhosePartsReferToItStaysWhole(Undo undo) {
        Poster poster = load(given(new Poster()));

        undo(undo, poster, () -> poster.layout.title = "cancelled");
        screen.save(() -> poster.layout.panels.get(0).layout.title = "kept");

        they(theirs -> assertThat(find(theirs, poster).layout.title).isEqualTo("kept"));
    }

    @ParameterizedTest
    @EnumSource
    void undoingAnAssignmentLeavesTheEntityThatItCameFromAlone(Undo undo) {
        Poster poster = load(given(new Poster()));
        Poster template = load(given(new Poster().of(2, "b")));
        Size size = poster.size;

        undo(undo, poster, () -> {
            poster.size = template.size;
            poster.words = template.words;
        });

        assertThat(screen.hasChanges()).isFalse();
        screen.save(() -> {
            size.height = 9;
            poster.words.add("kept");
        });
        assertThat(stored(poster, "width, height, words")).containsExactly("1 9 a,kept");
        assertThat(stored(template, "width, height, words")).containsExactly("2 2 b");
    }

    @ParameterizedTest
    @EnumSource
    void formsOwnObjectsLeaveTheEntityWithTheAssignment(Undo undo) {
        Poster poster = load(given(new Poster()));
        Poster form = new Poster().of(7, "form");
        form.settings.theme = "form";

        undo(undo, poster, () -> {
            poster.size = form.size;
            poster.words = form.words;
            poster.settings = form.settings;
        });

        assertThat(List.of(form.size.width, form.words, form.settings.theme))
                .containsExactly(7, List.of("form"), "form");
        screen.save(() -> {
            form.size.width = 8;
            form.words.add("cancelled");
            form.settings.theme = "cancelled";
        });
        assertThat(stored(poster, "width, words, settings")).containsExactly("1 a light");
    }

    @ParameterizedTest
    @EnumSource
    void soDoThoseInsideAnEmbeddable(Undo undo) {
        Poster poster = load(given(new Poster()));
        Mount form = new Mount();
        form.window.width = 7;
        form.hooks.add("form");

        undo(undo, poster, () -> {
            poster.mount.window = form.window;
            poster.mount.hooks = form.hooks;
        });

        assertThat(List.of(form.window.width, form.hooks)).containsExactly(7, List.of("a", "form"));
        screen.save(() -> {
            form.window.width = 8;
            form.hooks.add("cancelled");
        });
        assertThat(stored(poster, "window_width, hooks")).containsExactly("1 a");
    }

    @ParameterizedTest
    @EnumSource
    void noPartOfAnAssignedEmbeddableStaysAlthoughItIsEqual(Undo undo) {
        for (String colour : List.of("black", "gold")) {
            Poster stored = new Poster();
            stored.mount.colour = colour;
            Poster template = load(given(stored));
            Poster poster = load(given(new Poster()));
            Mount mount = poster.mount;
            Size window = mount.window;
            List<String> hooks = mount.hooks;

            undo(undo, poster, () -> poster.mount = template.mount);
            screen.save(() -> {
                window.width = 9;
                hooks.add("kept");
            });

            assertThat(poster.mount).isSameAs(mount);
            assertThat(stored(poster, "colour, window_width, hooks")).containsExactly("black 9 a,kept");
            assertThat(stored(template, "colour, window_width, hooks")).containsExactly(colour + " 1 a");
        }
    }

    @ParameterizedTest
    @EnumSource
    void objectThatWasSharedOnlyByTheUndoneEditIsKept(Undo undo) {
        Poster poster = load(given(new Poster()));
        Size size = poster.size;

        undo(undo, poster, () -> {
            size.width = 8;
            poster.margin = size;
        });
        screen.save(() -> size.height = 9);

        assertThat(stored(poster, "width, height, margin_width")).containsExactly("1 9 null");
    }

    @Test
    void soIsOneThatAnUndoneRefreshHadReplaced() {
        Poster poster = load(given(new Poster()));
        Size size = poster.size;
        undo(Undo.SAVEPOINT, poster, () -> entityManager.refresh(poster));

        undo(Undo.REVERT, poster, () -> size.width = 8);
        screen.save(() -> size.height = 9);

        assertThat(stored(poster, "width, height")).containsExactly("1 9");
    }

    @Test
    void soIsAnEmptyOneThatStandsForNull() {
        Poster poster = load(given(new Poster()));
        Fee blank = new Fee();
        screen.run(() -> poster.fee = blank);

        screen.revert();

        assertThat(poster.fee).isSameAs(blank);
    }

    @ParameterizedTest
    @EnumSource
    void setterIsGivenAListOfItsOwn(Undo undo) {
        Tally tally = load(given(new Tally()));
        theyEdit(tally, theirs -> theirs.add("b"));
        screen.refresh();
        assertThat(List.of(tally.getWords(), tally.count)).containsExactly(List.of("a", "b"), 2);

        undo(undo, tally, () -> tally.add("cancelled"));

        assertThat(List.of(tally.getWords(), tally.count)).containsExactly(List.of("a", "b"), 2);
        screen.save(() -> tally.add("c"));
        assertThat(stored(tally, "words")).containsExactly("a,b,c");
    }

    @Test
    void theirChangeToOneHolderOfASavedObjectReachesNoOther() {
        Poster poster = load(given(new Poster()));
        Poster other = load(given(new Poster()));
        Poster third = load(given(new Poster().of(3, "c")));
        screen.save(() -> {
            other.size = poster.size;
            other.words = poster.words;
            other.margin = poster.margin = Size.of(4, 4);
            third.margin = third.size;
        });
        they(theirs -> {
            find(theirs, poster).of(5, "theirs").margin.width = 5;
            find(theirs, third).size.width = 5;
        });

        screen.refresh();

        assertThat(screen.hasChanges()).isFalse();
        assertThat(List.of(poster.size.width, poster.margin.width, third.size.width))
                .containsOnly(5);
        assertThat(List.of(other.size.width, other.words, other.margin.width, third.margin.width))
                .containsExactly(1, List.of("a"), 4, 3);
    }

    @Test
    void norOneThatIHaveGivenToAnElementCollectionOrANewEntity() {
        Poster poster = load(given(new Poster()));
        Poster other = load(given(new Poster()));
        Poster copy = new Poster();
        screen.run(() -> {
            poster.earlierSizes.add(poster.size);
            copy.size = other.size;
            entityManager.persist(copy);
        });
        List.of(poster, other).forEach(row -> theyEdit(row, theirs -> theirs.size.width = 5));

        screen.refresh();
        screen.save();

        assertThat(stored("select width from poster_earlier_sizes where poster_id = ?", poster.id))
                .containsExactly("1");
        assertThat(stored(copy, "width")).containsExactly("1");
    }

    @Test
    void objectThatTwoEntitiesWereSavedWithReturnsToOnlyOne() {
        Poster poster = load(given(new Poster()));
        Poster other = load(given(new Poster()));
        screen.save(() -> poster.size = other.size = Size.of(4, 4));
        screen.run(() -> List.of(poster, other).forEach(row -> row.size = Size.of(6, 6)));
        theyEdit(poster, theirs -> theirs.size.width = 5);

        screen.revert();

        assertThat(List.of(poster.size.width, other.size.width)).containsExactly(5, 4);
    }

    @Test
    void embeddableWithNoWayToEditItMayBeAConstant() {
        Fee free = new Fee(0);
        Poster poster = load(given(new Poster()));
        screen.save(() -> poster.fee = free);
        theyEdit(poster, theirs -> theirs.fee = new Fee(5));

        screen.refresh();

        assertThat(List.of(free.cents(), poster.fee.cents())).containsExactly(0, 5);
    }

    @Test
    void soMayAListThatTheApplicationHasMade() {
        List<String> defaults = new ArrayList<>(List.of("default"));
        Poster poster = load(given(new Poster()));
        for (Runnable read : List.<Runnable>of(screen::refresh, screen::revert)) {
            screen.save(() -> poster.words = defaults);
            theyEdit(poster, theirs -> theirs.words.add("theirs"));

            read.run();

            assertThat(poster.words).containsExactly("default", "theirs");
            assertThat(defaults).containsExactly("default");
        }
    }

    @Test
    void anAssignmentThatIKeepIsNoEditOfTheObjectThatItReplaced() {
        List<String> defaults = new ArrayList<>(List.of("default"));
        Poster poster = load(given(new Poster()));
        screen.save(() -> poster.words = defaults);
        screen.run(() -> poster.words = new ArrayList<>(List.of("mine")));
        theyEdit(poster, theirs -> theirs.words.add("theirs"));
        screen.resolve(poster, Resolution.KEEP_MINE);

        screen.revert();

        assertThat(poster.words).containsExactly("default", "theirs");
        assertThat(defaults).containsExactly("default");
    }

    @Test
    void norIsOneThatASaveIgnores() {
        List<String> defaults = new ArrayList<>(List.of("default"));
        Poster poster = load(given(new Poster()));
        screen.save(() -> poster.firstWords = defaults);

        screen.revert();

        assertThat(poster.firstWords).containsExactly("a");
        assertThat(defaults).containsExactly("default");
    }

    @Test
    void objectFromAConverterMayBeAConstantToo() {
        Poster poster = load(given(new Poster()));
        theyEdit(poster, theirs -> theirs.palette = Palettes.ALL.get("dark"));
        screen.refresh();
        screen.run(() -> poster.palette = Palettes.ALL.get("light"));

        screen.revert();

        assertThat(poster.palette.theme).isEqualTo("dark");
        assertThat(Palettes.ALL)
                .allSatisfy((name, palette) -> assertThat(palette.theme).isEqualTo(name));
    }

    private void undo(Undo undo, Row entity, Runnable edit) {
        Savepoint before = screen.savepoint();
        if (undo != Undo.FAILED_SAVE) {
            screen.run(edit);
        }
        switch (undo) {
            case SAVEPOINT -> before.rollback();
            case REVERT -> screen.revert();
            case TAKE_THEIRS -> screen.resolve(entity, Resolution.TAKE_THEIRS);
            case FAILED_SAVE ->
                assertThatIllegalStateException()
                        .isThrownBy(() -> screen.save(() -> {
                            edit.run();
                            entityManager.flush();
                            throw new IllegalStateException();
                        }));
        }
    }

    @Embeddable
    static class Fee {
        private Integer cents;

        protected Fee() {}

        Fee(int cents) {
            this.cents = cents;
        }

        int cents() {
            return cents;
        }
    }

    @Embeddable
    static class Mount {
        String colour = "black";

        @Embedded
        @AttributeOverride(name = "width", column = @Column(name = "window_width"))
        @AttributeOverride(name = "height", column = @Column(name = "window_height"))
        Size window = Size.of(1, 1);

        @Convert(converter = WordsConverter.class)
        List<String> hooks = new ArrayList<>(List.of("a"));
    }

    public static class Layout {
        public String title = "loaded";

        @JsonManagedReference
        public List<Panel> panels = new ArrayList<>(List.of(new Panel()));
    }

    public static class Panel {
        public int columns = 1;

        @JsonBackReference
        public Layout layout;
    }

    /** Its setter copies into the list that its getter returns, and derives a value from it. */
    @Entity(name = "Tally")
    static class Tally extends Row {
        @Transient
        private final List<String> held = new ArrayList<>(List.of("a"));

        @Transient
        int count = 1;

        @Access(AccessType.PROPERTY)
        @Convert(converter = WordsConverter.class)
        List<String> getWords() {
            return held;
        }

        void setWords(List<String> words) {
            held.clear();
            held.addAll(words);
            count = held.size();
        }

        void add(String word) {
            held.add(word);
            count++;
        }
    }

    /** Gives every row with the same column the same object. */
    static class Palettes implements AttributeConverter<Settings, String> {
        static final Map<String, Settings> ALL = Map.of(
                "light", new SettingsConverter().convertToEntityAttribute("light"),
                "dark", new SettingsConverter().convertToEntityAttribute("dark"));

        @Override
        public String convertToDatabaseColumn(Settings palette) {
            return palette.theme;
        }

        @Override
        public Settings convertToEntityAttribute(String column) {
            return ALL.get(column);
        }
    }

    @Entity(name = "Poster")
    static class Poster extends Row {
        @Embedded
        Size size = Size.of(1, 1);

        @Embedded
        @AttributeOverride(name = "width", column = @Column(name = "margin_width"))
        @AttributeOverride(name = "height", column = @Column(name = "margin_height"))
        Size margin;

        @Embedded
        Fee fee;

        @Embedded
        Mount mount = new Mount();

        @ElementCollection
        List<Size> earlierSizes = new ArrayList<>();

        @Convert(converter = WordsConverter.class)
        List<String> words = new ArrayList<>(List.of("a"));

        @Column(updatable = false)
        @Convert(converter = WordsConverter.class)
        List<String> firstWords = new ArrayList<>(List.of("a"));

        @JdbcTypeCode(SqlTypes.JSON)
        Map<String, String> notes = new LinkedHashMap<>();

        @JdbcTypeCode(SqlTypes.JSON)
        Layout layout = new Layout();

        @Convert(converter = SettingsConverter.class)
        Settings settings = new Settings();

        @Convert(converter = Palettes.class)
        Settings palette = Palettes.ALL.get("light");

        /** A load callback must make no difference. */
        @PostLoad
        void loaded() {}

        Poster of(int side, String word) {
            size = Size.of(side, side);
            words = new ArrayList<>(List.of(word));
            return this;
        }
    }
}
