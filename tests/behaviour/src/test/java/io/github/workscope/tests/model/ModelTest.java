package io.github.workscope.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.github.workscope.Change;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.Savepoint;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.tests.Faults;
import io.github.workscope.tests.Fixtures;
import io.github.workscope.tests.SharedApplication;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Boards;
import io.github.workscope.tests.domain.Cards;
import io.github.workscope.tests.domain.Note;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.hibernate.JDBCException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Random sequences of steps over two screens and an outside writer. After every step the screens and the database must
 * hold what a plain model says. {@code -Dmodel.sequences} and {@code -Dmodel.seed} choose the sequences.
 */
@Tag("entity-state")
class ModelTest extends SharedApplication {

    private static final int STEPS = 12;

    private final Map<String, Integer> seen = new TreeMap<>();
    private final List<String> history = new ArrayList<>();

    private Random random;
    private Rows stored;
    private int version;
    /** One screen alone, which seldom looks at its collections, so that they are edited before they are loaded. */
    private boolean alone;

    @Test
    @org.junit.jupiter.api.Timeout(value = 1, unit = TimeUnit.DAYS)
    void screensAndDatabaseAgreeWithTheModelAfterEveryStep() {
        long first = Long.getLong("model.seed", 0);
        int sequences = Integer.getInteger("model.sequences", sequences());
        for (long seed = first; seed < first + sequences; seed++) {
            try {
                runSequence(seed);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("Seed " + seed + ", after " + history, e);
            }
            if (seed % 2000 == 1999) {
                observer.execute("vacuum board, card, board_labels, note");
                System.out.println("Passed up to seed " + seed);
            }
        }
        System.out.println(sequences + " sequences of " + STEPS + " steps: " + seen);
        if (sequences >= 400) {
            assertThat(seen).containsKeys("saved", "conflict", "fault", "stored without an answer");
        }
    }

    int sequences() {
        return 400;
    }

    /** The applications between which durable screens travel, or none for screens in memory. */
    List<ApplicationContext> nodes() {
        return List.of();
    }

    private void runSequence(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        history.clear();
        observer.execute("""
                delete from card; delete from board_labels; update note set text = 'n2' where id = -2;
                update board set name = 'one', colour = null, version = 0 where id = -1;
                insert into card (id, version, title, board_id) values (-2, 0, 'a', -1), (-1, 0, 'b', -1);
                """);
        stored = Rows.FIRST;
        version = 0;
        alone = seed % 4 == 3;
        List<Model> screens = alone ? List.of(new Model()) : List.of(new Model(), new Model());
        try {
            for (int step = 0; step < STEPS; step++) {
                int which = random.nextInt(screens.size());
                history.add("screen " + which);
                screens.get(which).visit(screens.get(which)::step);
                screens.forEach(screen -> screen.visit(screen::check));
                assertThat(readStored()).isEqualTo(stored);
            }
        } finally {
            screens.forEach(screen -> screen.unit.discard());
        }
        assertThat(readStored()).isEqualTo(stored);
    }

    private Rows readStored() {
        return observer.queryForObject("""
                select name, coalesce(colour, ''), version, (select text from note where id = -2),
                  array(select labels from board_labels order by labels_order), array(select title from card)
                from board where id = -1
                """, (row, n) -> {
            assertThat(row.getInt(3)).as("version").isEqualTo(version);
            return new Rows(
                    row.getString(1),
                    row.getString(2),
                    List.of((String[]) row.getArray(5).getArray()),
                    Set.of((String[]) row.getArray(6).getArray()),
                    row.getString(4));
        });
    }

    private void count(String what) {
        history.add(what);
        seen.merge(what, 1, Integer::sum);
    }

    /** A real screen, beside what it should hold and what it believes is stored. */
    private final class Model {
        private ApplicationContext node = nodes().isEmpty() ? context : nodes().get(0);
        private UnitOfWork unit;
        private Board board;
        private Note note;
        private Rows base = stored;
        private int baseVersion = version;
        private Rows held = stored;
        private Runnable rollback;

        void step() {
            int choice = random.nextInt(20);
            if (choice < 6) {
                held = edit(held);
            } else if (choice < 8) {
                service(choice == 6);
            } else if (choice < 11) {
                savepoint();
            } else if (choice < 17) {
                save();
            } else if (choice < 18) {
                count("revert");
                revert();
            } else if (alone && choice == 18 && base.equals(stored) && baseVersion == version) {
                count("refresh");
                unit.refresh();
            } else {
                writeFromOutside();
            }
        }

        void check() {
            if (alone && random.nextInt(8) > 0) {
                return;
            }

            assertThat(Rows.of(board, note)).isEqualTo(held);
            assertThat(unit.hasChanges()).isEqualTo(!held.equals(base));
        }

        /** Beside another screen the collections are read first, or the model could not know what a lazy load sees. */
        Model() {
            if (nodes().isEmpty()) {
                unit = workscopes.open();
                board = board(unit, -1);
                note = note(unit, -2);
            } else {
                unit = bean(Workscopes.class).draftsOf("ann").open(Desk.class);
            }
            visit(this::check);
        }

        /** Makes some moves. A durable screen makes them in one call, on another node than the last. */
        void visit(Runnable moves) {
            if (nodes().isEmpty()) {
                moves.run();
                return;
            }
            node = nodes().get(1 - nodes().indexOf(node));
            Screen<Desk> screen = bean(Workscopes.class).draftsOf("ann").resume(unit.id(), Desk.class);
            unit = screen;
            rollback = null;
            screen.run(() -> {
                board = screen.viewModel().board();
                note = screen.viewModel().note();
                moves.run();
            });
        }

        private <T> T bean(Class<T> type) {
            return node.getBean(type);
        }

        private Rows edit(Rows before) {
            Edit edit = Edit.next(random);
            history.add(edit.toString());
            seen.merge("edit", 1, Integer::sum);
            unit.run(() -> edit.applyTo(board, note, bean(Boards.class), bean(Cards.class)));
            return edit.applyTo(before);
        }

        /** One transaction, or one inside another, which may swallow the inner one's failure. */
        private void service(boolean fails) {
            count(fails ? "failed service" : "service");
            Fixtures.Services services = bean(Fixtures.Services.class);
            Consumer<Runnable> byTemplate =
                    work -> bean(TransactionTemplate.class).executeWithoutResult(status -> work.run());
            Consumer<Runnable> inner = random.nextBoolean() ? services::readWrite : byTemplate;
            int nesting = random.nextInt(4);
            Consumer<Runnable> outer = List.<Consumer<Runnable>>of(
                            Runnable::run, Runnable::run, services::readOnly, services::readWrite)
                    .get(nesting);
            boolean swallowed = fails && nesting >= 2 && random.nextBoolean();
            history.add("nesting " + nesting + (inner == byTemplate ? " of a template" : "")
                    + (swallowed ? ", swallowed" : ""));
            Runnable work = () -> inner.accept(() -> {
                Rows edited = edit(edit(held));
                if (fails) {
                    throw new CancellationException();
                }
                held = edited;
            });
            Throwable failure = catchThrowable(() ->
                    unit.run(() -> outer.accept(swallowed ? () -> catchThrowable(work::run) : work)));
            if (fails) {
                assertThat(failure)
                        .isInstanceOf(swallowed ? UnexpectedRollbackException.class : CancellationException.class);
            } else {
                assertThat(failure).isNull();
            }
        }

        private void savepoint() {
            if (rollback != null && random.nextBoolean()) {
                count("rollback");
                rollback.run();
                return;
            }
            count("savepoint");
            Savepoint savepoint = unit.savepoint();
            Rows heldThen = held;
            rollback = () -> {
                savepoint.rollback();
                held = heldThen;
            };
        }

        private void writeFromOutside() {
            count("outside writer");
            String value = "outside" + random.nextInt();
            if (random.nextBoolean()) {
                observer.update("update note set text = ? where id = -2", value);
                stored = stored.withNote(value);
            } else {
                observer.update("update board set colour = ?, version = version + 1 where id = -1", value);
                stored = new Edit(Edit.Kind.PAINT, value, 0).applyTo(stored);
                version++;
            }
        }

        private void save() {
            AtomicReference<Rows> wanted = new AtomicReference<>(held);
            boolean withWork = random.nextBoolean();
            boolean withFlush = random.nextInt(4) == 0;
            Faults.Kind fault = chooseFault();
            history.add("save with " + fault + (withFlush ? " and a flush" : ""));
            Throwable failure = catchThrowable(() -> unit.save(() -> {
                if (withWork) {
                    wanted.set(edit(held));
                }
                if (withFlush) {
                    bean(Boards.class).flush();
                }
            }));
            boolean faulted = bean(Faults.class).disarm() && fault != null;
            Rows mine = wanted.get();
            if (failure == null) {
                assertThat(conflicts(mine)).as("a conflict was missed").isFalse();
                count("saved");
                commit(mine);
                base = mine;
                held = mine;
                rollback = null;
            } else if (faulted) {
                afterFault(failure, fault, mine);
            } else {
                assertThat(failure).isInstanceOf(SaveConflictException.class);
                assertThat(conflicts(mine)).as("a conflict was invented").isTrue();
                count("conflict");
                check();
                resolve();
            }
        }

        /** Breaking a connection costs a new server process, so it is the rarer fault. */
        private Faults.Kind chooseFault() {
            int choice = random.nextInt(100);
            Faults.Kind kind = choice < 30
                    ? Faults.Kind.SQL_ERROR
                    : choice < 32 ? Faults.Kind.KILLED_BEFORE : choice < 34 ? Faults.Kind.KILLED_AFTER : null;
            if (kind != null && random.nextInt(3) == 0) {
                bean(Faults.class).atCommit(kind);
            } else if (kind != null) {
                bean(Faults.class).atStatement(random.nextInt(6), kind);
            }
            return kind;
        }

        private void afterFault(Throwable failure, Faults.Kind fault, Rows mine) {
            // A lazy load in the save's own work fails with Hibernate's exception, as it does anywhere.
            assertThat(failure)
                    .isInstanceOfAny(
                            DataAccessException.class,
                            TransactionException.class,
                            alone ? JDBCException.class : DataAccessException.class);
            check();
            if (!failure.getMessage().contains("it is unknown whether")) {
                count("fault");
                return;
            }
            if (!nodes().isEmpty()) {
                // The draft's row tells, so the next visit simply shows what happened.
                count(fault == Faults.Kind.KILLED_AFTER ? "stored without an answer" : "not stored, with no answer");
                if (fault == Faults.Kind.KILLED_AFTER) {
                    commit(mine);
                    base = mine;
                    held = mine;
                }
                return;
            }
            // The old server process may take a moment to end, and the outcome is unknown until it has.
            Throwable next = await().pollInSameThread()
                    .pollInterval(Duration.ofMillis(2))
                    .until(
                            () -> catchThrowable(() -> unit.save(() -> {
                                throw new CancellationException();
                            })),
                            thrown -> !(thrown instanceof TransactionException));
            if (next instanceof CancellationException) {
                count("not stored, with no answer");
                return;
            }
            assertThat(next).hasMessageContaining("was stored after all");
            assertThat(conflicts(mine)).isFalse();
            count("stored without an answer");
            commit(mine);
            revert();
        }

        private boolean conflicts(Rows mine) {
            return (!mine.board().equals(base.board()) && baseVersion != version)
                    || (!mine.note().equals(base.note()) && !base.note().equals(stored.note()))
                    || base.cards().stream()
                            .anyMatch(card -> !mine.cards().contains(card)
                                    && !stored.cards().contains(card));
        }

        private void commit(Rows mine) {
            if (!mine.board().equals(base.board())) {
                baseVersion = ++version;
            }
            stored = mine.onto(base, stored);
        }

        private void resolve() {
            boolean keep = random.nextBoolean();
            history.add(keep ? "keep mine" : "take theirs");
            Resolution resolution = keep ? Resolution.KEEP_MINE : Resolution.TAKE_THEIRS;
            unit.changes().stream()
                    .filter(change -> change.kind() == Change.Kind.REMOVED)
                    .forEach(change -> unit.resolve(change.entity(), resolution));
            unit.resolve(board, resolution);
            unit.resolve(note, resolution);
            held = keep ? held.onto(base, stored) : stored;
            rebased();
        }

        private void revert() {
            unit.revert();
            held = stored;
            rebased();
        }

        private void rebased() {
            base = stored;
            baseVersion = version;
            rollback = null;
        }
    }
}
