package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.Savepoint;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Trip;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a session that ends with its transaction never meets: the same aggregate, saved and merged again and again. */
@Tag("entity-state")
class AggregateTest extends EditedScreen {

    private Trip trip;

    @BeforeEach
    void storeTrip() {
        observer.execute("delete from leg; delete from stop; delete from guest; delete from permit; delete from trip");
        trip = new Trip();
        unit.save(() -> entityManager.persist(trip));
    }

    @Test
    void inverseOneToOneCanBeSetReplacedAndRemovedInTurn() {
        for (String name : List.of("first", "second", "third")) {
            trip.permit(name);
            unit.save();
            assertThat(unit.changes()).isEmpty();
            assertThat(column("select name from permit")).containsExactly(name);
        }
        trip.setPermit(null);
        unit.save();
        assertThat(column("select name from permit")).isEmpty();
    }

    @Test
    void takingTheirOldParentPutsItsChildBackOnBothSides() {
        Trip.Guest guest = trip.invite("guest");
        unit.save();
        trip.getGuests().remove(guest);
        guest.setTrip(null);
        unit.resolve(trip, Resolution.TAKE_THEIRS);
        assertThat(unit.changes()).isEmpty();
        assertThat(guest.getTrip()).isSameAs(trip);
    }

    @ParameterizedTest
    @ValueSource(strings = {"update board set version = 1 where id = -2", "delete from board where id = -2"})
    void takingTheirNewParentMovesItsChildBackWithItsOtherEdits(String theirs) {
        Board second = board(unit, -2);
        Card card = board.getCards().get(0);
        card.moveTo(second);
        card.setTitle("edited");
        observer.update(theirs);
        unit.resolve(second, Resolution.TAKE_THEIRS);
        unit.save();
        assertThat(column("select title from card where board_id = -1 order by id"))
                .containsExactly("edited", "b");
    }

    @Test
    void keepingMyDeletionSparesAChildThatTheyMovedAway() {
        trip.getLegs().add(new Trip.Leg());
        unit.save();
        unit.run(() -> entityManager.remove(trip));
        observer.execute(
                "insert into trip (id, version) values (-1, 0); update leg set trip_id = -1; update trip set version = version + 1");
        assertThatThrownBy(unit::save).isInstanceOf(SaveConflictException.class);
        unit.resolve(trip, Resolution.KEEP_MINE);
        unit.save();
        assertThat(column("select trip_id from leg")).containsExactly("-1");
        assertThat(column("select id from trip")).containsExactly("-1");
    }

    @Test
    void refreshDoesNotSwapTheirElementForMyEqualOne() {
        trip.invite("same");
        they(theirs -> theirs.invite("same"));
        unit.refresh();
        unit.save();
        assertThat(column("select name from guest")).containsExactly("same", "same");
    }

    @Test
    void setFindsAnElementWhoseKeyHasChanged() {
        List<Consumer<Trip.Guest>> renames = List.of(
                guest -> {
                    observer.update("update guest set name = 'theirs'");
                    unit.refresh();
                },
                guest -> unit.save(() -> guest.setName("saved")),
                guest -> {
                    refile(guest);
                    unit.revert();
                },
                guest -> {
                    Savepoint savepoint = unit.savepoint();
                    refile(guest);
                    savepoint.rollback();
                });
        for (Consumer<Trip.Guest> rename : renames) {
            Trip.Guest guest = trip.invite("first");
            unit.save();
            rename.accept(guest);
            assertThat(unit.changes()).isEmpty();
            assertThat(trip.getGuests().remove(guest))
                    .as("rename %d", renames.indexOf(rename))
                    .isTrue();
            unit.save();
            assertThat(column("select name from guest")).isEmpty();
        }
    }

    @Test
    void orphanToWhoseCollectionTheyAddedIsAConflict() {
        Trip.Guest guest = trip.invite("guest");
        unit.save();
        trip.getGuests().clear();
        they(theirs -> theirs.getGuests().iterator().next().getDetours().add(new Trip.Leg()));
        assertThat(catchThrowableOfType(SaveConflictException.class, unit::save).getConflicts())
                .extracting(Conflict::entity)
                .containsExactly(guest);
    }

    @Test
    void childrenOfAnOrphanCanBeDeletedByHand() {
        Trip.Guest guest = trip.invite("guest");
        guest.getDetours().add(new Trip.Leg());
        unit.save();
        unit.run(() -> guest.getDetours().forEach(entityManager::remove));
        trip.getGuests().clear();
        unit.save();
        assertThat(column("select id from leg union all select id from guest")).isEmpty();
    }

    @Test
    void setThatIsFiledAgainKeepsItsPendingEdits() {
        trip.invite("stored");
        unit.save();
        trip.invite("pending");
        observer.update("update guest set name = 'theirs'");
        unit.refresh();
        unit.save();
        assertThat(column("select name from guest order by name")).containsExactly("pending", "theirs");
    }

    @Test
    void twoEditsOfAnInverseListsOrderConflictAndCanBeMerged() {
        trip.stopAt(0, "a");
        trip.stopAt(1, "b");
        unit.save();
        Collections.swap(trip.getStops(), 0, 1);
        they(theirs -> theirs.stopAt(0, "theirs"));
        unit.refresh();
        assertThatThrownBy(unit::save).isInstanceOf(SaveConflictException.class);
        unit.resolve(trip, Resolution.KEEP_MINE);
        unit.save();
        assertThat(column("select position || name from stop order by position"))
                .containsExactly("0b", "1a", "2theirs");
    }

    private void refile(Trip.Guest guest) {
        trip.getGuests().remove(guest);
        guest.setName("typed");
        trip.getGuests().add(guest);
    }

    private void they(Consumer<Trip> edit) {
        workscopes.runAndCommit(() -> edit.accept(entityManager.find(Trip.class, trip.getId())));
    }
}
