package io.github.workscope.benchmarks.load;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.Screen;
import io.github.workscope.WorkscopeException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** What a user does, through calls and screens, and how they deal with each failure. All threads share one. */
final class Teller {

    static final String SAVED_AFTER_FAULT = "Saves that a fault stopped and that went through later";
    static final String STORED_UNANSWERED = "Saves that got no answer and turned out to be stored";

    private static final int LONGEST_RETRY_MILLIS = 5_000;

    private final Bank bank;
    private final Ledger ledger;
    private final Findings findings;
    private final int thinkMillis;

    /** Screens between two edits. Whichever thread is free takes the next. */
    private final Queue<Screen<BookingForm>> resting = new ConcurrentLinkedQueue<>();

    Teller(Bank bank, Findings findings, int thinkMillis) {
        this.bank = bank;
        this.ledger = bank.ledger();
        this.findings = findings;
        this.thinkMillis = thinkMillis;
    }

    /** Makes one edit, and follows it to its end. */
    void work() {
        if (oneIn(2)) {
            think();
            call();
        } else {
            visit();
        }
        findings.require(
                TransactionSynchronizationManager.getResourceMap().isEmpty()
                        && !TransactionSynchronizationManager.isSynchronizationActive(),
                "A thread kept something of a scope that it had left");
    }

    /** Saves an edit that has been made. On request, the first save is one that flushes and then fails. */
    void store(Screen<BookingForm> screen, int ticket, Runnable save, boolean refuseFirst) {
        new Attempts(screen, ticket, save, refuseFirst).untilStored();
    }

    void goHome() {
        resting.forEach(Screen::discard);
        resting.clear();
    }

    private void call() {
        int ticket = ledger.issue();
        try {
            if (oneIn(10)) {
                bank.service().bookAndFail(bank.anyPair(), ticket);
            } else {
                bank.service().book(bank.anyPair(), ticket);
            }
            ledger.record(ticket, Ledger.Outcome.ACKNOWLEDGED);
            findings.count("Calls committed");
        } catch (Refused | ConcurrencyFailureException | CannotCreateTransactionException | NoSuchElementException e) {
            // Inside any transaction, Hibernate's find answers "no such row" when the connection breaks under it.
            countFailure("Calls", e);
        } catch (DataAccessException | TransactionException e) {
            ledger.record(ticket, Ledger.Outcome.UNKNOWN);
            countFailure("Calls", e);
        } catch (RuntimeException e) {
            ledger.record(ticket, Ledger.Outcome.UNKNOWN);
            findings.unexpected("A call", e);
        }
    }

    private void visit() {
        Screen<BookingForm> screen = resting.poll();
        boolean stays = false;
        try {
            if (screen == null) {
                screen = bank.open();
                screen.viewModel().load(bank.anyPair());
            }
            stays = edit(screen);
        } catch (DataAccessException | TransactionException e) {
            countFailure("Reads", e);
            think();
        } catch (RuntimeException e) {
            findings.unexpected("A screen", e);
        } finally {
            if (stays) {
                resting.add(screen);
            } else if (screen != null) {
                screen.discard();
            }
        }
    }

    /** Tells whether the screen stays open for another edit. */
    private boolean edit(Screen<BookingForm> screen) {
        int ticket = ledger.issue();
        screen.viewModel().book(ticket);
        think();
        if (oneIn(10)) {
            findings.count("Edits discarded");
            return false;
        }
        if (oneIn(10)) {
            screen.revert();
            findings.count("Edits reverted");
            return true;
        }
        boolean stays = oneIn(2);
        store(screen, ticket, stays ? screen::save : screen::complete, oneIn(10));
        return stays;
    }

    private void think() {
        Patience.pause(ThreadLocalRandom.current().nextInt(thinkMillis));
    }

    private void countFailure(String what, RuntimeException failure) {
        findings.count(what + " that threw " + failure.getClass().getSimpleName());
    }

    private static boolean oneIn(int chances) {
        return ThreadLocalRandom.current().nextInt(chances) == 0;
    }

    /** Saves one edit, however often that takes. The edit is never made again, so the screen must have kept it. */
    private final class Attempts {

        private final Screen<BookingForm> screen;
        private final int ticket;
        private final Runnable save;
        private final Deque<Conflict> conflicts = new ArrayDeque<>();
        private boolean refuseFirst;
        private @Nullable RuntimeException fault;
        private boolean unanswered;

        Attempts(Screen<BookingForm> screen, int ticket, Runnable save, boolean refuseFirst) {
            this.screen = screen;
            this.ticket = ticket;
            this.save = save;
            this.refuseFirst = refuseFirst;
        }

        void untilStored() {
            ledger.record(ticket, Ledger.Outcome.UNKNOWN);
            long start = System.nanoTime();
            while (!attempt()) {
                if (Patience.hasRunOut(start)) {
                    throw new IllegalStateException("A screen could not save although the database was back", fault);
                }
            }
            if (fault != null) {
                findings.count(SAVED_AFTER_FAULT);
            }
        }

        private boolean attempt() {
            try {
                settleConflicts();
                if (refuseFirst) {
                    refuseFirst = false;
                    screen.save(screen.viewModel()::flushAndFail);
                }
                save.run();
                ledger.record(ticket, Ledger.Outcome.ACKNOWLEDGED);
                findings.count("Saves committed");
                return true;
            } catch (SaveConflictException e) {
                conflicts.addAll(e.getConflicts());
                countFailure("Saves", e);
            } catch (Refused e) {
                countFailure("Saves", e);
            } catch (DataAccessException | TransactionException e) {
                fault = e;
                unanswered |= e instanceof TransactionSystemException;
                countFailure("Saves", e);
                Patience.pause(50 + ThreadLocalRandom.current().nextInt(Math.min(thinkMillis, LONGEST_RETRY_MILLIS)));
            } catch (WorkscopeException e) {
                if (!unanswered || !String.valueOf(e.getMessage()).contains("was stored after all")) {
                    throw e;
                }
                ledger.record(ticket, Ledger.Outcome.ACKNOWLEDGED);
                findings.count(STORED_UNANSWERED);
                screen.revert();
                return true;
            }
            return false;
        }

        /** Takes the other writer's total, and adds to it again. */
        private void settleConflicts() {
            while (!conflicts.isEmpty()) {
                Account account = (Account) conflicts.element().entity();
                screen.resolve(account, Resolution.TAKE_THEIRS);
                account.add(ticket);
                conflicts.remove();
            }
        }
    }
}
