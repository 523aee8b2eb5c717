package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Everything;
import io.github.workscope.tests.domain.Note;
import java.math.BigDecimal;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("entity-state")
class ConflictTest extends SharedApplication {

    private UnitOfWork mine;

    @BeforeEach
    void open() {
        mine = workscopes.open();
    }

    @AfterEach
    void close() {
        mine.discard();
    }

    @Test
    void loserFailsEveryTimeUntilItResolves() {
        Board earlier = board(mine, -2);
        Board contested = board(mine, -1);
        earlier.setName("written first");
        contested.setName("secret of mine");
        workscopes.use(Fixtures.Editor.class, editor -> {
            editor.load(-1).setName("secret of theirs");
            editor.load(-1).setColour("green");
        });
        for (int i = 0; i < 2; i++) {
            SaveConflictException failure = conflict();
            assertThat(failure)
                    .hasMessage(
                            "Screen 'unit of work' was not saved, because someone else changed the same rows: [Board [colour, name]]."
                                    + " It keeps its changes. Call resolve(entity, KEEP_MINE or TAKE_THEIRS) for each conflict, and save again.");
            assertThat(failure.getConflicts())
                    .containsExactly(new Conflict(
                            contested,
                            false,
                            List.of(
                                    new Conflict.Attribute("colour", null, null, "green"),
                                    new Conflict.Attribute("name", "one", "secret of mine", "secret of theirs"))));
            assertThat(boardNames()).containsExactly("secret of theirs", "two");
        }
        mine.refresh();
        conflict();
        mine.resolve(contested, Resolution.KEEP_MINE);
        mine.save();
        assertThat(column("select name || coalesce(colour, '') from board order by id"))
                .containsExactly("written first", "secret of minegreen");
    }

    @Test
    void takeTheirsDropsOnlyThatEntitysEdits() {
        Board contested = board(mine, -1);
        contested.setName("mine");
        contested.getLabels().add("mine");
        board(mine, -2).setName("kept");
        observer.update("update board set name = 'theirs', version = 1 where id = -1");
        observer.update("insert into board_labels (board_id, labels_order, labels) values (-1, 0, 'theirs')");
        mine.resolve(conflict().getConflicts().get(0).entity(), Resolution.TAKE_THEIRS);
        assertThat(contested.getLabels()).containsExactly("theirs");
        mine.save();
        assertThat(boardNames()).containsExactly("theirs", "kept");
    }

    @Test
    void rowWithNoVersionIsNeverOverwritten() {
        Note note = note(mine, -2);
        note.setText("mine");
        observer.update("update note set code = 'theirs' where id = -2");
        conflict();
        assertThat(conflict().getConflicts().get(0).attributes())
                .extracting(Conflict.Attribute::name)
                .containsExactly("code", "text");
        mine.resolve(note, Resolution.KEEP_MINE);
        mine.save();
        assertThat(column("select text || code from note where id = -2")).containsExactly("minetheirs");
    }

    @Test
    void collectionOfARowWithNoVersionIsNeverOverwritten() {
        Note note = note(mine, -2);
        note.getTags().add("mine");
        observer.update("insert into note_tags (note_id, tags) values (-2, 'theirs')");
        assertThat(conflict().getConflicts().get(0).attributes())
                .containsExactly(new Conflict.Attribute("tags", List.of(), List.of("mine"), List.of("theirs")));
        mine.resolve(note, Resolution.KEEP_MINE);
        mine.save();
        assertThat(column("select tags from note_tags")).containsExactly("mine");
    }

    @Test
    void rowWithNoVersionIsLockedWhileItIsCompared() throws Exception {
        note(mine, -2).setText("mine");
        try (Connection other = DATABASE.unpooled().getConnection()) {
            other.setAutoCommit(false);
            other.createStatement().executeUpdate("update note set code = 'theirs' where id = -2");
            CompletableFuture<Throwable> save = CompletableFuture.supplyAsync(() -> catchThrowable(mine::save));
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> !column(
                                    "select pid from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()")
                            .isEmpty());
            other.commit();
            assertThat(save.get()).isInstanceOf(SaveConflictException.class);
        }
    }

    @Test
    void valueThatTheDatabaseRoundedIsNoConflictOnTheNextSave() {
        Note note = mine.call(() -> notes.save(new Note("new")));
        note.setPrice(new BigDecimal("1.239"));
        mine.save();
        note.setText("again");
        mine.save();
        assertThat(column("select price from note where text = 'again'")).containsExactly("1.24");
    }

    @Test
    void editOfADeletedRowIsAConflictThatOnlyTakeTheirsSettles() {
        Note note = note(mine, -2);
        Board board = board(mine, -1);
        Card card = board.getCards().get(0);
        note.setText("mine");
        card.setTitle("mine");
        observer.execute("delete from note where id = -2; delete from card where id = -2");
        assertThat(conflict().getConflicts())
                .containsExactlyInAnyOrder(new Conflict(note, true, List.of()), new Conflict(card, true, List.of()));
        assertThatThrownBy(() -> mine.resolve(card, Resolution.KEEP_MINE))
                .hasMessageContaining("whose row has been deleted");
        mine.resolve(note, Resolution.TAKE_THEIRS);
        mine.resolve(card, Resolution.TAKE_THEIRS);
        assertThat(board.getCards()).extracting(Card::getTitle).containsExactly("b");
        mine.save();
        assertThat(noteTexts()).containsExactly("n1");
        assertThat(cardTitles()).containsExactly("b");
    }

    @ParameterizedTest
    @EnumSource
    void deleteOfAChangedRowIsAConflict(Resolution resolution) {
        Board board = board(mine, -1);
        board.getCards().remove(0);
        mine.run(() -> entityManager.remove(entityManager.getReference(Note.class, -2L)));
        observer.execute(
                "update note set text = 'theirs' where id = -2; update card set title = 'theirs', version = 1 where id = -2");
        assertThat(conflict().getConflicts()).hasSize(2).allSatisfy(each -> mine.resolve(each.entity(), resolution));
        mine.save();
        assertThat(noteTexts().contains("theirs")).isEqualTo(resolution == Resolution.TAKE_THEIRS);
        assertThat(cardTitles().contains("theirs")).isEqualTo(resolution == Resolution.TAKE_THEIRS);
    }

    @Test
    void refreshShowsTheirWorkInTheSameObjectsAndKeepsMine() {
        Board board = board(mine, -1);
        Card kept = board.getCards().get(0);
        board.setName("mine");
        board.add("mine");
        observer.execute("""
                update board set colour = 'theirs', cover_id = -2, version = 1 where id = -1;
                update card set title = 'renamed', version = 1 where id = -2;
                delete from card where id = -1;
                insert into card (id, version, title, board_id) values (0, 0, 'theirs', -1);
                """);
        mine.refresh();
        assertThat(board.getColour()).isEqualTo("theirs");
        assertThat(mine.call(() -> board.getCover().getText())).isEqualTo("n2");
        assertThat(board.getCards())
                .contains(kept)
                .extracting(Card::getTitle)
                .containsExactly("renamed", "mine", "theirs");
        mine.save();
        assertThat(column("select name || colour from board where id = -1")).containsExactly("minetheirs");
        assertThat(cardTitles()).containsExactly("renamed", "theirs", "mine");
    }

    @Test
    void revertDropsEveryKindOfEditAndReadsAfresh() {
        Board board = board(mine, -1);
        Note removed = note(mine, -2);
        board.setName("mine");
        board.getCards().remove(0);
        board.add("mine");
        mine.run(() -> {
            notes.delete(removed);
            notes.save(new Note("mine"));
            context.publishEvent("never");
        });
        observer.update("update board set colour = 'theirs', version = 1 where id = -1");
        mine.revert();
        assertThat(mine.hasChanges()).isFalse();
        assertThat(board.getName() + board.getColour()).isEqualTo("onetheirs");
        assertThat(board.getCards()).extracting(Card::getTitle).containsExactly("a", "b");
        board.setCover(removed);
        mine.save();
        assertThat(column("select cover_id from board where id = -1")).containsExactly("-2");
        assertThat(noteTexts()).containsExactly("n1", "n2");
        assertThat(journal.entries()).isEmpty();
    }

    @Test
    void conflictOutlastsASaveThatLoadedOneOfTheEntitysCollections() {
        try (UnitOfWork mine = workscopes.open()) {
            Board board = board(mine, -1);
            board.setName("mine");
            observer.update("update board set colour = 'theirs', version = 1 where id = -1");
            assertThatThrownBy(() -> mine.save(() -> board.add("new"))).isInstanceOf(SaveConflictException.class);
            assertThatThrownBy(mine::save).isInstanceOf(SaveConflictException.class);
            mine.discard();
        }
    }

    @Test
    void equalEditsOnBothSidesStayAConflictAfterARefresh() {
        try (UnitOfWork mine = workscopes.open()) {
            mine.run(() -> accounts.findById(1L).orElseThrow().add(-10));
            workscopes.runAndCommit(() -> accounts.findById(1L).orElseThrow().add(-10));
            mine.refresh();
            assertThatThrownBy(mine::save).isInstanceOf(SaveConflictException.class);
            mine.discard();
        }
    }

    @Test
    void replacedCollectionStaysMineThroughKeepMine() {
        Everything made = new Everything();
        try (UnitOfWork mine = workscopes.open()) {
            mine.save(() -> entityManager.persist(made));
            made.setBag(new ArrayList<>(List.of("mine")));
            workscopes.runAndCommit(() ->
                    entityManager.find(Everything.class, made.getId()).getBag().add("theirs"));
            assertThatThrownBy(mine::save).isInstanceOf(SaveConflictException.class);
            mine.resolve(made, Resolution.KEEP_MINE);
            mine.save();
        }
        assertThat(column("select bag from everything_bag where everything_id = " + made.getId()))
                .containsExactly("mine");
    }

    @Test
    void resolvingAStrangerIsRefused() {
        board(mine, -1);
        assertThatThrownBy(() -> mine.resolve(new Note("stranger"), Resolution.KEEP_MINE))
                .hasMessageContaining("that it has not loaded");
    }

    private SaveConflictException conflict() {
        Throwable failure = catchThrowable(mine::save);
        assertThat(failure).isInstanceOf(SaveConflictException.class);
        return (SaveConflictException) failure;
    }
}
