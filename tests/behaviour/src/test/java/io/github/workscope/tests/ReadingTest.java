package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.SaveRequiredException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Binder;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Note;
import io.github.workscope.tests.domain.Scan;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.ConnectionCallback;

/** What a screen may run outside a save, and when that gets a transaction. */
@Tag("entity-state")
class ReadingTest extends SharedApplication {

    private UnitOfWork unit;

    @BeforeEach
    void open() {
        unit = workscopes.open();
    }

    @AfterEach
    void discard() {
        int borrowed = Leaks.borrowed(context);
        unit.discard();
        assertThat(borrowed).as("connections of the idle screen").isZero();
    }

    @Test
    void largeObjectIsLoadedRefreshedAndSaved() {
        Scan stored = storedBinder().getScans().get(0);
        Scan scan = unit.call(() -> entityManager.find(Scan.class, stored.getId()));
        assertThat(scan.getText()).isEqualTo("first");
        workscopes.runAndCommit(
                () -> entityManager.find(Scan.class, stored.getId()).setText("theirs"));

        unit.refresh();
        unit.run(() -> scan.setText(scan.getText() + " and mine"));
        unit.save();

        assertThat(scanTexts(scan.getId())).containsExactly("theirs and mine");
    }

    @Test
    void listOfLargeObjectsLoadsWhenItIsAddedTo() {
        Long id = storedBinder().getId();
        Binder binder = unit.call(() -> entityManager.find(Binder.class, id));

        Scan added = unit.call(() -> binder.add("second"));
        assertThat(binder.getScans()).extracting(Scan::getText).containsExactly("first", "second");
        unit.save();

        assertThat(scanTexts(added.getId())).containsExactly("second");
    }

    @Test
    void elementAddedToAnAuditedEntityIsAudited() {
        Long id = storedBinder().getId();
        unit.run(() -> entityManager.find(Binder.class, id).getLabels().add("new"));

        unit.save();

        assertThat(column("select labels from binder_labels_aud where binder_id = " + id))
                .containsExactly("new");
    }

    @Test
    void streamStaysOpenWhileOtherQueriesRunAndWritesNothing() {
        List<String> seen = unit.call(() -> {
            try (Stream<Board> all = boards.streamAllBy()) {
                return all.map(board -> {
                            notes.save(new Note("for " + board.getName()));
                            Hibernate.initialize(board.getCover());
                            return board.getCards().size() + " of " + cards.count() + " in a transaction: "
                                    + isInTransaction();
                        })
                        .toList();
            }
        });

        assertThat(seen).containsExactlyInAnyOrder("2 of 2 in a transaction: true", "0 of 2 in a transaction: true");
        assertThat(noteTexts()).containsExactly("n1", "n2");
        unit.save();
        assertThat(noteTexts()).containsExactly("for one", "for two", "n1", "n2");
    }

    @Test
    void streamOfAQuerySurvivesOtherQueriesToo() {
        List<Long> counts = unit.call(() -> {
            try (Stream<Board> all =
                    entityManager.createQuery("from Board", Board.class).getResultStream()) {
                return all.map(board -> cards.count()).toList();
            }
        });

        assertThat(counts).containsExactly(2L, 2L);
    }

    @Test
    void ordinaryServiceGetsNoTransaction() {
        AtomicBoolean inTransaction = new AtomicBoolean(true);

        unit.run(() -> services.readWrite(() -> {
            boards.findAll();
            inTransaction.set(isInTransaction());
        }));

        assertThat(inTransaction).isFalse();
    }

    @Test
    void settingLastsForItsServiceAndReachesNoOtherCode() {
        List<String> seen = new ArrayList<>();
        Runnable look = () ->
                seen.add(jdbc.queryForObject("select coalesce(current_setting('app.who', true), '')", String.class));

        unit.run(() -> services.readWrite(() -> {
            jdbc.execute("set local app.who = 'clerk'");
            look.run();
        }));
        unit.run(() -> services.readWrite(look));
        unit.run(look);
        unit.save(look);

        assertThat(seen).containsExactly("clerk", "", "", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "select id from board /* */ FOR UPDATE",
                "select pg_advisory_xact_lock(1)",
                "truncate account",
                "with gone as (delete from account returning id) select id from gone"
            })
    void lockOrWriteThatLooksLikeAQueryIsRefusedBeforeItRuns(String sql) {
        assertThatThrownBy(() -> unit.run(() -> jdbc.queryForList(sql))).isInstanceOf(SaveRequiredException.class);
        assertThatThrownBy(() ->
                        unit.run(() -> entityManager.createNativeQuery(sql).getResultList()))
                .isInstanceOf(SaveRequiredException.class);

        assertThat(balances()).containsExactly("100", "0");
    }

    @Test
    void queryThatIsRunAsAnUpdateIsRefusedBeforeItWrites() {
        observer.execute(
                "create or replace function empty_accounts() returns void language sql as 'delete from account'");

        assertThatThrownBy(() -> unit.run(() -> jdbc.update("select empty_accounts()")))
                .isInstanceOf(SaveRequiredException.class);

        assertThat(balances()).containsExactly("100", "0");
    }

    @Test
    void keywordInALiteralIsNoReasonToRefuse() {
        assertThat(unit.call(() -> jdbc.queryForObject("select 'delete from account for update'", String.class)))
                .startsWith("delete");
    }

    private boolean isInTransaction() {
        return !jdbc.execute((ConnectionCallback<Boolean>) Connection::getAutoCommit);
    }

    private Binder storedBinder() {
        Binder binder = new Binder();
        binder.add("first");
        workscopes.runAndCommit(() -> entityManager.persist(binder));
        return binder;
    }

    private List<String> scanTexts(long id) {
        return column("select convert_from(lo_get(text), 'UTF8') from scan where id = " + id);
    }
}
