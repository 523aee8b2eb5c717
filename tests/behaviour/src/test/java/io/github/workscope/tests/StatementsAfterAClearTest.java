package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Account;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Everything;
import io.github.workscope.tests.domain.Memo;
import io.github.workscope.tests.domain.Note;
import io.github.workscope.tests.domain.Trip;
import io.github.workscope.tests.domain.Voucher;
import jakarta.persistence.LockModeType;
import java.math.BigDecimal;
import java.sql.Statement;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** A save that clears and then runs its own statements stores what a plain transaction would, or is refused. */
class StatementsAfterAClearTest extends SharedApplication {

    private static final String BOARDS = "select name || ':' || coalesce(colour, '-') from board order by name";
    private static final String NOTES = "select text from note order by id";
    private static final String NEW_CARD = "insert into card (id, version, title, board_id) values (-5, 0, 'new', -1)";

    private boolean advised;

    @ParameterizedTest
    @ValueSource(strings = {"bulk", "template", "work", "native", "returning"})
    void updateIsNoticedHoweverItIsRun(String way) {
        String update = "update board set colour = 'red'";
        refusedUntilItClears("select text from note order by id", () -> {
            boards.findById(-2L).orElseThrow();
            entityManager.clear();
            switch (way) {
                case "bulk" ->
                    entityManager.createQuery("update Board set colour = 'red'").executeUpdate();
                case "template" -> jdbc.batchUpdate(update, update);
                case "work" ->
                    entityManager.unwrap(Session.class).doWork(connection -> {
                        try (Statement statement = connection.createStatement()) {
                            statement.execute(update);
                        }
                    });
                case "native" -> entityManager.createNativeQuery(update).executeUpdate();
                default ->
                    entityManager.createNativeQuery(update + " returning id").getResultList();
            }
            clearIfAdvised();
            notes.findById(-1L).orElseThrow().setText(boards.findWithCards(-2).getColour());
        });
    }

    @Test
    void deletedRowIsNotFound() {
        refusedUntilItClears("select name from board order by name", () -> {
            accounts.findById(1L).orElseThrow();
            entityManager.clear();
            jdbc.update("delete from account");
            clearIfAdvised();
            boards.findById(-2L)
                    .orElseThrow()
                    .setName(accounts.count() + " " + accounts.findById(1L).isPresent());
        });
    }

    @Test
    void updatesInARowAndWorkOnOtherTablesAreLeftAlone() {
        sameAsPlain(BOARDS, () -> {
            boards.findById(-2L).orElseThrow();
            entityManager.clear();
            entityManager.createQuery("update Board set colour = 'red'").executeUpdate();
            entityManager
                    .createQuery("update Board set name = concat(name, colour)")
                    .executeUpdate();
            notes.findAll().forEach(note -> note.setText(column(BOARDS).toString()));
        });
    }

    @Test
    void screenShowsTheUpdateOnceItIsSaved() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -2);
            unit.save(() -> {
                entityManager.clear();
                jdbc.update("update board set colour = 'red'");
            });
            assertThat(board.getColour()).isEqualTo("red");
        }
    }

    @Test
    void updateThatIsMirroredInMemoryCountsOnce() {
        sameAsPlain("select balance from account order by id", () -> {
            entityManager.clear();
            Account account = accounts.findById(1L).orElseThrow();
            jdbc.update("update account set balance = balance + 10 where id = 1");
            notes.findById(-1L);
            account.add(10);
        });
    }

    @Test
    void editBackToTheOldValueIsNotLostAfterAVersionedUpdate() {
        sameAsPlain(BOARDS, () -> {
            boards.findById(-2L).orElseThrow();
            entityManager.clear();
            entityManager
                    .createQuery("update versioned Board set colour = 'red'")
                    .executeUpdate();
            boards.findById(-2L).orElseThrow().setColour(null);
        });
    }

    @Test
    void outdatedValueIsNotCopiedAfterAVersionedUpdate() {
        sameAsPlain("select text from note order by id", () -> {
            accounts.findById(1L).orElseThrow();
            entityManager.clear();
            entityManager
                    .createQuery("update versioned Account set balance = 7")
                    .executeUpdate();
            int balance = accounts.findById(1L).orElseThrow().getBalance();
            notes.findById(-1L).orElseThrow().setText("balance " + balance);
        });
    }

    @Test
    void parentThatIsReachedAfterTheUpdateIsNotOverwritten() {
        refusedUntilItClears(BOARDS, () -> {
            boards.findById(-1L).orElseThrow();
            entityManager.clear();
            Card card = cards.findById(-2L).orElseThrow();
            jdbc.update("update board set colour = 'red'");
            clearIfAdvised();
            Board parent = cards.findById(card.getId()).orElseThrow().getBoard();
            parent.setName("was " + parent.getColour());
        });
    }

    @Test
    void updateThroughAFunctionIsNotOverwritten() {
        observer.execute("create or replace function paint() returns int language sql"
                + " as 'update board set colour = ''red''; select 1'");
        sameAsPlain(BOARDS, () -> {
            boards.findById(-2L).orElseThrow();
            entityManager.clear();
            jdbc.queryForObject("select paint()", Integer.class);
            boards.findById(-2L).orElseThrow().setName("renamed");
        });
    }

    @Test
    void unrelatedStatementDoesNotHideAConflictWithoutAVersion() {
        try (UnitOfWork unit = workscopes.open()) {
            assertThatThrownBy(() -> unit.save(() -> {
                        entityManager.clear();
                        Note note = notes.findById(-1L).orElseThrow();
                        String seen = note.getText();
                        observer.update("update note set text = 'theirs' where id = -1");
                        jdbc.update("delete from account where id = -99");
                        boards.findById(-2L);
                        note.setText(seen + " and mine");
                    }))
                    .isInstanceOf(SaveConflictException.class);
        }
    }

    @Test
    void updateThatRepeatsAnEditIsNoConflict() {
        try (UnitOfWork unit = workscopes.open()) {
            unit.save(() -> {
                entityManager.clear();
                Board board = boards.findById(-2L).orElseThrow();
                board.setColour("red");
                jdbc.update("update board set colour = 'red' where id = -2");
            });
        }
        assertThat(column(BOARDS)).containsExactly("one:-", "two:red");
    }

    @Test
    void removedGuestStaysRemovedAcrossARefreshAndAClear() {
        try (UnitOfWork unit = workscopes.open()) {
            Board other = board(unit, -2);
            Card card = unit.call(() -> cards.findById(-2L).orElseThrow());
            unit.run(() -> card.setBoard(other));
            unit.preview(() -> boards.findWithCards(-2));
            unit.preview(() -> {
                entityManager.flush();
                entityManager.clear();
                return cards.count();
            });
            unit.refresh();
            unit.run(() -> assertThat(other.getCards().remove(card)).isTrue());
            unit.refresh();
            unit.save();
        }
        assertThat(cardTitles()).containsExactly("b");
    }

    @Test
    void updateOfAFailedSaveIsNotStoredByTheNext() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -2);
            assertThatThrownBy(() -> unit.save(() -> {
                        entityManager.clear();
                        jdbc.update("update board set colour = 'red'");
                        notes.findById(-1L);
                        throw new IllegalArgumentException();
                    }))
                    .isInstanceOf(IllegalArgumentException.class);
            unit.run(() -> board.setName("renamed"));
            unit.save();
        }
        assertThat(column(BOARDS)).containsExactly("one:-", "renamed:-");
    }

    @Test
    void previewMayClearWithANewRow() {
        try (UnitOfWork unit = workscopes.open()) {
            unit.run(() -> boards.save(new Board("new")));
            long count = unit.preview(() -> {
                entityManager.flush();
                entityManager.clear();
                return boards.count();
            });
            assertThat(count).isEqualTo(3);
        }
    }

    @Test
    void nativeQueryForEveryColumnCountsAsALookUp() {
        refusedUntilItClears(NOTES, () -> {
            boards.findById(-2L);
            entityManager.clear();
            jdbc.update("update board set colour = 'red'");
            clearIfAdvised();
            record(((Board) entityManager
                            .createNativeQuery("select * from board where id = -2", Board.class)
                            .getSingleResult())
                    .getColour());
        });
    }

    @Test
    void refreshedEntityMayBeFound() {
        sameAsPlain(NOTES, () -> {
            boards.findById(-2L);
            entityManager.clear();
            Board board = boards.findWithCards(-2);
            jdbc.update("update board set colour = 'red' where id = -2");
            boards.count();
            entityManager.refresh(board);
            record(boards.findById(-2L).orElseThrow().getColour());
        });
    }

    @Test
    void deletedChildLeavesALoadedCollection() {
        refusedUntilItClears(NOTES, () -> {
            boards.findWithCards(-1);
            entityManager.clear();
            entityManager.createQuery("delete from Card where id = -2").executeUpdate();
            clearIfAdvised();
            record(boards.findWithCards(-1).getCards().size());
        });
    }

    @Test
    void insertedElementJoinsALoadedCollection() {
        sameAsPlain(NOTES, () -> {
            notes.findById(-2L).orElseThrow().getTags().size();
            entityManager.clear();
            jdbc.update("insert into note_tags (note_id, tags) values (-2, 'x')");
            record(notes.findById(-2L).orElseThrow().getTags().size());
        });
    }

    @Test
    void referenceDoesNotCountAsARead() {
        refusedUntilItClears(NOTES, () -> {
            accounts.findById(1L);
            entityManager.clear();
            accounts.getReferenceById(1L);
            jdbc.update("update account set balance = 7");
            clearIfAdvised();
            record(accounts.findById(1L).orElseThrow().getBalance());
        });
    }

    @Test
    void referenceToAnUpdatedRowMayBeLinked() {
        sameAsPlain("select title from card order by title", () -> {
            boards.findById(-2L);
            entityManager.clear();
            jdbc.update("update board set colour = 'red'");
            cards.save(new Card(boards.getReferenceById(-2L), "new"));
        });
    }

    @Test
    void loopOfQueriesAndUpdatesNeedsNoSecondClear() {
        sameAsPlain("select balance from account order by id", () -> {
            accounts.findAll();
            entityManager.clear();
            for (long id = 1; id <= 2; id++) {
                if (accounts.existsById(id)) {
                    jdbc.update("update account set balance = balance + 1 where id = ?", id);
                }
            }
        });
    }

    @Test
    void otherParentsChildrenMayBeLoaded() {
        sameAsPlain(NOTES, () -> {
            cards.findById(-2L);
            entityManager.clear();
            jdbc.update("update card set title = 'x' where id = -2");
            record(boards.findById(-2L).orElseThrow().getCards().size());
        });
    }

    @Test
    void roundedValuesAreNoChange() {
        sameAsPlain("select text || coalesce(price, 0) from note order by text", () -> {
            for (int i = 0; i < 2; i++) {
                Note added = new Note("new" + i);
                added.setPrice(new BigDecimal("1.234"));
                notes.save(added);
                notes.findById(-2L).orElseThrow().setPrice(new BigDecimal("2.345" + i));
                entityManager.flush();
                entityManager.clear();
                jdbc.update("delete from account where id = -99");
                notes.findAll();
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"find", "query", "reference", "multiple", "loaded"})
    void oldValueBehindAnAssociationIsNotStored(String way) {
        Supplier<Card> card = () -> switch (way) {
            case "query" -> cards.findAllById(List.of(-2L)).get(0);
            case "reference" -> cards.getReferenceById(-2L);
            case "multiple" ->
                entityManager
                        .unwrap(Session.class)
                        .findMultiple(Card.class, List.of(-2L))
                        .get(0);
            default -> cards.findById(-2L).orElseThrow();
        };
        refusedUntilItClears(NOTES, () -> {
            boards.findById(-1L);
            if (!way.equals("loaded")) {
                cards.findById(-2L);
            }
            entityManager.clear();
            jdbc.update("update board set colour = 'red'");
            clearIfAdvised();
            record(card.get().getBoard().getColour());
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"commit", "flush", "clear", "insert", "unlink"})
    void oldValueIsNotStoredHoweverTheWorkGoesOn(String then) {
        refusedUntilItClears("select title from card union all select text from note order by 1", () -> {
            boards.findWithCards(-1);
            entityManager.clear();
            Card card = cards.findById(-2L).orElseThrow();
            jdbc.update("update board set colour = 'red' where id = -1");
            if (advised) {
                entityManager.clear();
                card = cards.findById(-2L).orElseThrow();
            }
            String seen = "saw " + card.getBoard().getColour();
            if (then.equals("insert")) {
                cards.save(new Card(boards.getReferenceById(-2L), seen));
            } else {
                card.setTitle(seen);
            }
            if (then.equals("unlink")) {
                card.setBoard(boards.getReferenceById(-2L));
            }
            if (then.equals("flush") || (then.equals("clear") && advised)) {
                entityManager.flush();
            }
            if (!then.equals("commit") && !then.equals("unlink")) {
                entityManager.clear();
            }
        });
    }

    @Test
    void oldValueBehindAnEarlierReferenceIsNotStored() {
        refusedUntilItClears(NOTES, () -> {
            accounts.findById(1L);
            entityManager.clear();
            Account account = accounts.getReferenceById(1L);
            jdbc.update("update account set balance = 7");
            if (advised) {
                entityManager.clear();
                account = accounts.getReferenceById(1L);
            }
            record(account.getBalance());
        });
    }

    @Test
    void valueThatAFunctionHasChangedIsRead() {
        observer.execute("create or replace function pay() returns int language sql"
                + " as 'update account set balance = 7; select 1'");
        sameAsPlain(NOTES, () -> {
            accounts.findById(1L);
            entityManager.clear();
            entityManager.createNativeQuery("select pay()").getSingleResult();
            record(accounts.findById(1L).orElseThrow().getBalance());
        });
    }

    @Test
    void copyIsNotMergedIntoAnOutdatedEntity() {
        Board copy = boards.findWithCards(-2);
        refusedUntilItClears(BOARDS, () -> {
            boards.findById(-2L);
            entityManager.clear();
            jdbc.update("update board set colour = 'red'");
            clearIfAdvised();
            entityManager.merge(copy);
        });
    }

    @Test
    void referenceGivesTheNewValues() {
        sameAsPlain(NOTES, () -> {
            accounts.findById(1L);
            entityManager.clear();
            jdbc.update("update account set balance = 7");
            record(accounts.getReferenceById(1L).getBalance());
        });
    }

    @Test
    void oldCollectionOfAFoundEntityIsNotStored() {
        refusedUntilItClears(NOTES, () -> {
            notes.findById(-2L).orElseThrow().getTags().size();
            entityManager.clear();
            notes.findById(-2L);
            jdbc.update("insert into note_tags (note_id, tags) values (-2, 'x')");
            clearIfAdvised();
            record(notes.findById(-2L).orElseThrow().getTags().size());
        });
    }

    @Test
    void ownNewChildrenAreNoChange() {
        sameAsPlain("select title from card order by title", () -> {
            boards.findWithCards(-1);
            entityManager.clear();
            Board board = boards.findById(-1L).orElseThrow();
            cards.save(board.add("early"));
            jdbc.update("delete from account where id = -99");
            board.add("late");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"refresh", "detach", "update board set colour = null", "select unpaint()", "call strip()"})
    void oldValueIsNotStoredThoughItsEntityIsPutRight(String by) {
        observer.execute("create or replace function unpaint() returns int language sql"
                + " as 'update board set colour = null; select 1'");
        observer.execute("create or replace procedure strip() language sql as 'update board set colour = null'");
        refusedUntilItClears(NOTES, () -> {
            boards.findWithCards(-1);
            entityManager.clear();
            Note note = notes.findById(-1L).orElseThrow();
            Card card = cards.findById(-2L).orElseThrow();
            jdbc.update("update board set colour = 'red'");
            if (advised) {
                entityManager.clear();
                note = notes.findById(-1L).orElseThrow();
                card = cards.findById(-2L).orElseThrow();
            }
            note.setText("saw " + card.getBoard().getColour());
            switch (by) {
                case "refresh" -> entityManager.refresh(card.getBoard());
                case "detach" -> entityManager.detach(card.getBoard());
                default -> {
                    if (advised) {
                        entityManager.flush();
                    }
                    jdbc.execute(by);
                    clearIfAdvised();
                }
            }
        });
    }

    @Test
    void childThatAClearLoadsIsReadAfterTheNextUpdate() {
        sameAsPlain(NOTES, () -> {
            boards.findWithCards(-1);
            jdbc.update(NEW_CARD);
            entityManager.clear();
            jdbc.update("update card set title = 'later' where id = -5");
            record(cards.findById(-5L).orElseThrow().getTitle());
        });
    }

    @Test
    void childThatALookUpLoadsIsNotWrittenOverTheNextUpdate() {
        refusedUntilItClears("select title || board_id from card order by id", () -> {
            boards.findWithCards(-1);
            entityManager.clear();
            jdbc.update(NEW_CARD);
            boards.findById(-1L);
            jdbc.update("update card set title = 'later' where id = -5");
            clearIfAdvised();
            cards.findById(-5L).orElseThrow().setBoard(boards.getReferenceById(-2L));
        });
    }

    @Test
    void editsFromBeforeTheSaveOutliveUpdatesThatClear() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);
            unit.run(() -> {
                record("the user");
                board.add("new");
            });
            unit.save(() -> {
                entityManager.clear();
                boards.findById(-1L).orElseThrow().getLabels().size();
                jdbc.update("update board set colour = 'red'");
                entityManager.clear();
                boards.findAll();
                boards.paintAll("blue");
            });
        }
        assertThat(column(BOARDS)).containsExactly("one:blue", "two:blue");
        assertThat(column(NOTES)).contains("saw the user");
        assertThat(cardTitles()).contains("new");
    }

    @Test
    void editAfterAnUpdateThatChangedNothingCountsAsEarlier() {
        try (UnitOfWork unit = workscopes.open()) {
            board(unit, -1);
            unit.save(() -> {
                entityManager.clear();
                entityManager.getReference(Board.class, -1L);
                Note note = notes.findById(-2L).orElseThrow();
                jdbc.update("update board set colour = 'red' where id = -99");
                note.setText("edited");
                jdbc.update("update board set colour = 'red' where id = -1");
                entityManager.clear();
            });
        }
        assertThat(noteTexts()).contains("edited");
    }

    @Test
    void secondEditOfAPendingEntityCountsAsLater() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);
            Card added = unit.call(() -> board.add("new"));
            assertThatThrownBy(() -> unit.save(() -> {
                        entityManager.clear();
                        Card card = cards.findById(-2L).orElseThrow();
                        jdbc.update("update board set colour = 'red'");
                        added.setTitle("saw " + card.getBoard().getColour());
                        entityManager.clear();
                    }))
                    .hasMessageContaining("has changed since the session was cleared");
        }
    }

    @Test
    void variableFromBeforeTheClearKeepsItsOldValues() {
        sameAsPlain(NOTES, () -> {
            Account held = accounts.findById(1L).orElseThrow();
            entityManager.clear();
            jdbc.update("update account set balance = 7");
            record(held.getBalance());
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"delete from card where title = 'x'", "update card set board_id = -2 where title = 'x'"})
    void childThatTheSaveHasWrittenLeavesALoadedCollection(String update) {
        refusedUntilItClears(NOTES, () -> {
            boards.findWithCards(-1);
            entityManager.clear();
            cards.findById(-1L).orElseThrow().setTitle("x");
            entityManager.flush();
            jdbc.update(update);
            clearIfAdvised();
            record(boards.findById(-1L).orElseThrow().getCards().size());
        });
    }

    @Test
    void entityThatWasFoundBeforeTheUpdateKeepsItsOldValues() {
        sameAsPlain(NOTES, () -> {
            accounts.findById(1L);
            entityManager.clear();
            accounts.findById(1L);
            jdbc.update("update account set balance = 7 where id = 1");
            accounts.findAll();
            record(accounts.findById(1L).orElseThrow().getBalance());
        });
    }

    @Test
    void elementThatIsEditedInPlaceCountsAsALaterEdit() {
        try (UnitOfWork unit = workscopes.open()) {
            Everything everything = new Everything();
            board(unit, -1);
            unit.run(() -> {
                everything.getList().add(new Everything.Address("old", "old"));
                entityManager.persist(everything);
            });
            assertThatThrownBy(() -> unit.save(() -> {
                        entityManager.clear();
                        Card card = cards.findById(-2L).orElseThrow();
                        jdbc.update("update board set colour = 'red'");
                        everything
                                .getList()
                                .get(0)
                                .setCity("saw " + card.getBoard().getColour());
                        entityManager.clear();
                    }))
                    .hasMessageContaining("has changed since the session was cleared");
        }
    }

    /** The warning comes once for a class, so no other test may do this with a trip. */
    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void childThatIsAddedFromItsOwnSideLogsAWarningAndJoinsTheCollection(CapturedOutput log) {
        try (UnitOfWork unit = workscopes.open()) {
            Trip trip = new Trip();
            unit.save(() -> entityManager.persist(trip));
            unit.save(() -> {
                entityManager.clear();
                entityManager.find(Trip.class, trip.getId()).invite("both sides");
            });
            assertThat(log).doesNotContain("without changing the loaded collection");

            unit.save(() -> {
                entityManager.clear();
                Trip.Guest guest = new Trip().invite("one side");
                guest.setTrip(entityManager.getReference(Trip.class, trip.getId()));
                entityManager.persist(guest);
            });
            assertThat(log).contains("without changing the loaded collection of its " + Trip.class.getName());
            assertThat(trip.getGuests())
                    .extracting(Trip.Guest::getName)
                    .containsExactlyInAnyOrder("both sides", "one side");
            assertThat(unit.hasChanges()).isFalse();
            unit.save(() -> entityManager.remove(trip));
        }
    }

    @Test
    void ownMoveIsNoChange() {
        sameAsPlain("select title || board_id from card order by id", () -> {
            boards.findWithCards(-1);
            boards.findWithCards(-2);
            entityManager.clear();
            cards.findById(-1L).orElseThrow().setBoard(boards.findById(-2L).orElseThrow());
            entityManager.flush();
            jdbc.update("delete from account where id = -99");
            record("the move");
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"OPTIMISTIC", "PESSIMISTIC_WRITE", "PESSIMISTIC_FORCE_INCREMENT"})
    void lockingFindGivesTheNewValues(LockModeType mode) {
        sameAsPlain("select balance || ':' || version from account order by id", () -> {
            accounts.findById(1L);
            entityManager.clear();
            jdbc.update("update account set balance = 7, version = version + 1");
            entityManager.find(Account.class, 1L, mode).add(1);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"cast(1 as numeric(9, 2))", "1::numeric(9, 2)"})
    void castIsNoUpdate(String cast) {
        Statistics statistics = context.getBean(SessionFactory.class).getStatistics();
        try (UnitOfWork unit = workscopes.open()) {
            board(unit, -1);
            unit.save(() -> {
                entityManager.clear();
                jdbc.queryForObject("select " + cast, BigDecimal.class);
                long before = statistics.getEntityLoadCount();
                boards.findById(-1L);
                assertThat(statistics.getEntityLoadCount()).isPositive().isEqualTo(before);
            });
        }
    }

    /** The warning comes once for a class, so no other test may clear with this one. */
    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void oldValueThatIsNotStoredLogsAWarning(CapturedOutput log) {
        try (UnitOfWork unit = workscopes.open()) {
            unit.save(() -> {
                jdbc.update("insert into voucher (id, code) values (-7, 'old')");
                entityManager.find(Voucher.class, -7L);
                entityManager.clear();
                entityManager.getReference(Voucher.class, -7L);
                jdbc.update("delete from voucher where id = -7");
            });
        }
        assertThat(column("select code from voucher where id = -7")).isEmpty();
        assertThat(log).contains("Voucher changed after a save had cleared its session");
    }

    /** The warning comes once for a class, so no other test may update this one twice. */
    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void oldValueThatASecondUpdatePutsBackLogsAWarning(CapturedOutput log) {
        observer.update("insert into voucher (id, code) values (-8, 'old')");
        try (UnitOfWork unit = workscopes.open()) {
            unit.save(() -> {
                entityManager.find(Voucher.class, -8L);
                entityManager.clear();
                entityManager.getReference(Voucher.class, -8L);
                jdbc.update("update voucher set code = 'new' where id = -8");
                jdbc.update("delete from account where id = -99");
                assertThat(log).doesNotContain("several updates");
                jdbc.update("update voucher set code = 'old' where id = -8");
            });
        } finally {
            observer.update("delete from voucher where id = -8");
        }
        assertThat(log).contains("no clear between them. If it read a " + Voucher.class.getName());
    }

    /** The warning comes once for a class, so no other test may clear with this one. */
    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void oldValueThatARefreshReplacesLogsAWarning(CapturedOutput log) {
        try (UnitOfWork unit = workscopes.open()) {
            Memo memo = new Memo();
            unit.save(() -> entityManager.persist(memo));
            unit.save(() -> {
                entityManager.clear();
                entityManager.find(Memo.class, memo.getId());
                jdbc.update("update memo set text = 'found first' where id = ?", memo.getId());
                entityManager.refresh(memo);
            });
            assertThat(log).doesNotContain("Memo changed after");

            unit.save(() -> {
                entityManager.clear();
                entityManager.getReference(Memo.class, memo.getId());
                jdbc.update("update memo set text = 'referred to' where id = ?", memo.getId());
                entityManager.refresh(memo);
            });
            assertThat(log).contains("Memo changed after a save had cleared its session");
            unit.save(() -> entityManager.remove(memo));
        }
    }

    private void record(Object seen) {
        notes.findById(-1L).orElseThrow().setText("saw " + seen);
    }

    private void clearIfAdvised() {
        if (advised) {
            entityManager.clear();
        }
    }

    /** The advice of the refusal must work. */
    private void refusedUntilItClears(String rows, Runnable work) {
        List<String> before = column(rows);
        try (UnitOfWork unit = workscopes.open()) {
            assertThatThrownBy(() -> unit.save(work)).hasMessageContaining("has changed since the session was cleared");
        }
        assertThat(column(rows)).isEqualTo(before);

        advised = true;
        sameAsPlain(rows, work);
    }

    private void sameAsPlain(String rows, Runnable work) {
        new TransactionTemplate(context.getBean(PlatformTransactionManager.class))
                .executeWithoutResult(status -> work.run());
        List<String> plain = column(rows);
        resetRows();
        try (UnitOfWork unit = workscopes.open()) {
            unit.save(work);
        }
        assertThat(column(rows)).isEqualTo(plain);
    }
}
