package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Savepoint;
import io.github.workscope.conflicts.Callbacks.Parcel;
import io.github.workscope.conflicts.Callbacks.Ticket;
import io.github.workscope.conflicts.Values.Booking;
import io.github.workscope.conflicts.Values.Glossary;
import io.github.workscope.conflicts.Values.Lexicon;
import io.github.workscope.conflicts.Values.Picture;
import io.github.workscope.conflicts.Values.Size;
import io.github.workscope.conflicts.Values.Span;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.DataIntegrityViolationException;

/** A refresh or an undo must leave an entity as loading it would: whole, and ready for the next edit. */
class RestoringValuesTest extends OnEveryEngine {

    enum Reread {
        REFRESH_AFTER_THEIR_EDIT,
        REVERT_AFTER_MY_EDIT
    }

    @Test
    void refreshRunsLoadCallbacks() {
        Parcel parcel = load(given(new Parcel()));
        theyEdit(parcel, theirs -> {
            theirs.packed = "theirs";
            theirs.unpacked = "theirs";
        });

        screen.refresh();
        screen.save(() -> parcel.name = "mine");

        assertThat(stored(parcel, "name, packed")).containsExactly("mine theirs");
    }

    @Test
    void failedSavePutsBackATransientFieldThatACallbackChanged() {
        Ticket other = new Ticket();
        other.code = unique;
        given(other);
        Ticket ticket = load(given(new Ticket()));
        screen.run(() -> ticket.code = unique);

        assertThatThrownBy(screen::save).isInstanceOf(DataIntegrityViolationException.class);

        assertThat(stored(ticket, "code")).containsExactly("null");
        assertThat(ticket.updates).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void embeddableWithIntFieldsBecomesNull(Reread reread) {
        Picture picture = reread(reread, new Picture(), row -> row.size = Size.of(3, 4), row -> row.size = null);

        assertThat(picture.size).isNull();
        assertThat(stored(picture, "name, width, height")).containsExactly("mine null null");
    }

    @ParameterizedTest
    @EnumSource
    void embeddableWithIntFieldsIsBuiltFromNull(Reread reread) {
        Picture picture = reread(reread, new Picture(), row -> row.size = null, row -> row.size = Size.of(3, 4));

        assertThat(picture.size).usingRecursiveComparison().isEqualTo(Size.of(3, 4));
        assertThat(stored(picture, "name, width, height")).containsExactly("mine 3 4");
    }

    /** Whichever part is set first, one of the two directions passes through an invalid span. */
    @ParameterizedTest
    @EnumSource
    void recordThatValidatesItsPartsIsBuiltWhole(Reread reread) {
        Span early = new Span(1, 2);
        Span late = new Span(5, 9);

        Booking delayed = reread(reread, new Booking(), row -> row.span = early, row -> row.span = late);
        Booking advanced = reread(reread, new Booking(), row -> row.span = late, row -> row.span = early);

        assertThat(delayed.span).isEqualTo(late);
        assertThat(advanced.span).isEqualTo(early);
        assertThat(stored(delayed, "name, low, high")).containsExactly("mine 5 9");
        assertThat(stored(advanced, "name, low, high")).containsExactly("mine 1 2");
    }

    @Test
    void convertedListBehindAnUnmodifiableViewIsEditableAfterASavepointRollback() {
        Glossary glossary = load(given(new Glossary()));

        editAfterARollback(word -> glossary.held.add(word));

        assertThat(stored(glossary, "words")).containsExactly("a,c");
    }

    @Test
    void convertedListBehindAnUnmodifiableViewIsEditableAfterASave() {
        Glossary glossary = load(given(new Glossary()));

        editAfterASave(word -> glossary.held.add(word));

        assertThat(stored(glossary, "words")).containsExactly("a,b,c");
    }

    @Test
    void elementsBehindAnUnmodifiableViewAreEditableAfterASavepointRollback() {
        Lexicon lexicon = load(given(Lexicon.of("a")));

        editAfterARollback(word -> lexicon.held.add(word));

        assertThat(storedWords(lexicon)).containsExactly("a", "c");
    }

    @Test
    void elementsBehindAnUnmodifiableViewAreEditableAfterASave() {
        Lexicon lexicon = load(given(Lexicon.of("a")));

        editAfterASave(word -> lexicon.held.add(word));

        assertThat(storedWords(lexicon)).containsExactly("a", "b", "c");
    }

    @Test
    void elementsBehindAnUnmodifiableViewAreEditableOnceTheSaveHasQueuedTheirInsert() {
        Lexicon lexicon = screen.call(() -> entityManager.merge(Lexicon.of("a")));

        screen.save(() -> {
            entityManager.persist(new Glossary());
            lexicon.held.add("b");
        });

        assertThat(storedWords(lexicon)).containsExactly("a", "b");
    }

    @Test
    void soAreTheyThroughAnEarlierReference() {
        Lexicon lexicon = Lexicon.of("a");
        Set<String> words = lexicon.held;
        screen.run(() -> entityManager.persist(lexicon));

        screen.save(() -> {
            entityManager.persist(new Glossary());
            words.add("b");
        });

        assertThat(storedWords(lexicon)).containsExactly("a", "b");
    }

    /** Has the screen hold one state while the database holds another, reads the row again, and saves a new name. */
    private <T extends Row> T reread(Reread reread, T created, Consumer<T> held, Consumer<T> stored) {
        T row;
        if (reread == Reread.REFRESH_AFTER_THEIR_EDIT) {
            held.accept(created);
            row = load(given(created));
            theyEdit(row, stored);
            screen.refresh();
        } else {
            stored.accept(created);
            row = load(given(created));
            screen.run(() -> held.accept(row));
            screen.revert();
        }
        screen.save(() -> row.name = "mine");
        return row;
    }

    private void editAfterARollback(Consumer<String> add) {
        Savepoint savepoint = screen.savepoint();
        screen.run(() -> add.accept("b"));
        savepoint.rollback();
        screen.run(() -> add.accept("c"));
        screen.save();
    }

    private void editAfterASave(Consumer<String> add) {
        screen.run(() -> add.accept("b"));
        screen.save();
        screen.run(() -> add.accept("c"));
        screen.save();
    }

    private List<String> storedWords(Lexicon lexicon) {
        return stored("select words from lexicon_words where lexicon_id = ? order by words", lexicon.id);
    }
}
