package io.github.workscope.libraries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.workscope.SaveConflictException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every library that runs its own SQL on the connection of Spring's transaction. */
abstract class SqlLibraryContract extends WithAScreen {

    abstract String title(String book);

    abstract void rename(String book, String title);

    /** Selects the row for update. */
    abstract void lock(String book);

    @ParameterizedTest
    @EnumSource
    void aWriteCommitsWithTheEntities(Transaction transaction) {
        String other = givenBook();

        in(transaction, () -> {
            book().title = "entity";
            rename(other, "library");

            assertThat(title(other)).isEqualTo("library");
            assertThat(storedTitle(other)).isEqualTo("loaded");
            assertThat(connectionsInUse()).isOne();
        });

        assertThat(storedTitle()).isEqualTo("entity");
        assertThat(storedTitle(other)).isEqualTo("library");
    }

    @ParameterizedTest
    @EnumSource
    void aWriteRollsBackWithItsTransaction(Transaction transaction) {
        failIn(transaction, () -> {
            rename(id, "library");
            assertThat(title(id)).isEqualTo("library");
        });

        assertThat(storedTitle()).isEqualTo("loaded");
        assertThat(onScreen(() -> title(id))).isEqualTo("loaded");
    }

    @ParameterizedTest
    @EnumSource
    void aReadSeesWhatItsTransactionHasFlushed(Transaction transaction) {
        in(transaction, () -> {
            book().title = "flushed";
            entityManager.flush();

            assertThat(title(id)).isEqualTo("flushed");
        });
    }

    @ParameterizedTest
    @EnumSource
    void aLockLastsUntilItsTransactionEnds(Transaction transaction) {
        in(transaction, () -> {
            lock(id);
            assertThat(isLocked()).isTrue();
        });

        assertThat(isLocked()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void eachTransactionReadsTheCurrentRow(Transaction transaction) {
        in(transaction, () -> assertThat(title(id)).isEqualTo("loaded"));
        theyRename("theirs");

        in(transaction, () -> assertThat(title(id)).isEqualTo("theirs"));
    }

    @Test
    void eachCallOnAScreenReadsTheCurrentRow() {
        assertThat(onScreen(() -> title(id))).isEqualTo("loaded");
        theyRename("theirs");

        assertThat(onScreen(() -> title(id))).isEqualTo("theirs");
    }

    @Test
    void eachServiceInAScreenReadsTheCurrentRow() {
        assertThat(onScreen(() -> service.read(() -> title(id)))).isEqualTo("loaded");
        theyRename("theirs");

        assertThat(onScreen(() -> service.read(() -> title(id)))).isEqualTo("theirs");
    }

    @Test
    void aSecondCallMayComeFromAnotherThread() {
        assertThat(onScreen(() -> title(id))).isEqualTo("loaded");
        theyRename("theirs");

        assertThat(CompletableFuture.supplyAsync(() -> onScreen(() -> title(id)))
                        .join())
                .isEqualTo("theirs");
    }

    @Test
    void readsTakeTurnsWithHibernateOnOneConnection() {
        String second = givenBook();
        String third = givenBook();

        runOnScreen(() -> {
            assertThat(title(id)).isEqualTo("loaded");
            assertThat(book().title).isEqualTo("loaded");
            assertThat(title(second)).isEqualTo("loaded");
            assertThat(bean(Books.class).findById(second)).isPresent();
            assertThat(title(third)).isEqualTo("loaded");
            assertThat(connectionsInUse()).isLessThanOrEqualTo(1);
        });
    }

    @Test
    void aReadOutsideASaveSeesTheStoredRowAndWritesNothing() {
        runOnScreen(() -> book().title = "draft");

        assertThat(onScreen(() -> title(id))).isEqualTo("loaded");
        assertThat(storedTitle()).isEqualTo("loaded");
    }

    @Test
    void aReadInAPreviewSeesTheDraftAndItsWriteIsUndone() {
        String other = givenBook();
        runOnScreen(() -> book().title = "draft");

        assertThat(onScreen(() -> title(id) + " "
                        + screen.preview(() -> {
                            rename(other, "previewed");
                            return title(id);
                        })
                        + " " + title(id)))
                .isEqualTo("loaded draft loaded");

        assertThat(storedTitle()).isEqualTo("loaded");
        assertThat(storedTitle(other)).isEqualTo("loaded");
    }

    @Test
    void aSaveAfterAReadSeesTheCurrentRowAndCommitsItsWrite() {
        assertThat(onScreen(() -> title(id))).isEqualTo("loaded");
        theyRename("theirs");

        save(() -> rename(id, title(id) + " and mine"));

        assertThat(storedTitle()).isEqualTo("theirs and mine");
        assertThat(onScreen(() -> title(id))).isEqualTo("theirs and mine");
    }

    @Test
    void oneCallCanReadThenSaveThenReadAgain() {
        runOnScreen(() -> {
            assertThat(title(id)).isEqualTo("loaded");
            theyRename("theirs");

            screen.save(() -> rename(id, title(id) + " and mine"));

            assertThat(storedTitle()).isEqualTo("theirs and mine");
            assertThat(title(id)).isEqualTo("theirs and mine");
        });
    }

    @Test
    void aWriteRollsBackWithASaveThatFollowsAReadInTheSameCall() {
        runOnScreen(() -> {
            title(id);

            assertThatExceptionOfType(Failure.class)
                    .isThrownBy(() -> screen.save(() -> {
                        rename(id, "library");
                        assertThat(title(id)).isEqualTo("library");
                        throw new Failure();
                    }));

            assertThat(title(id)).isEqualTo("loaded");
        });

        assertThat(storedTitle()).isEqualTo("loaded");
    }

    @Test
    void aWriteRollsBackWithASaveThatConflictsAndCanBeRepeated() {
        String other = givenBook();
        runOnScreen(() -> book().title = "mine");
        theyRename("theirs");
        Runnable append = () -> rename(other, title(other) + " once");

        assertThatExceptionOfType(SaveConflictException.class).isThrownBy(() -> save(append));
        assertThat(storedTitle(other)).isEqualTo("loaded");

        step(screen::revert);
        save(append);
        assertThat(storedTitle(other)).isEqualTo("loaded once");
    }

    @Test
    void aWriteOutsideASaveIsRefusedAndNoLaterSaveStoresIt() {
        assertNeedsASave(() -> rename(id, "refused"));
        assertThat(storedTitle()).isEqualTo("loaded");

        save(() -> assertThat(title(id)).isEqualTo("loaded"));
        assertThat(storedTitle()).isEqualTo("loaded");
    }

    @Test
    void aWriteFromAServiceInAScreenIsRefused() {
        assertNeedsASave(() -> service.run(() -> rename(id, "refused")));

        assertThat(storedTitle()).isEqualTo("loaded");
    }

    @Test
    void aWriteAfterASaveInTheSameCallIsRefused() {
        assertNeedsASave(() -> {
            screen.save(() -> rename(id, "saved"));
            rename(id, "refused");
        });

        assertThat(storedTitle()).isEqualTo("saved");
    }

    @Test
    void aLockOutsideASaveIsRefused() {
        assertNeedsASave(() -> lock(id));

        assertThat(isLocked()).isFalse();
    }

    @Test
    void anIndependentTransactionInAScreenCommitsAtOnce() {
        String other = givenBook();

        runOnScreen(() -> {
            title(id);
            service.runIndependently(() -> rename(other, "independent"));

            assertThat(storedTitle(other)).isEqualTo("independent");
            assertThat(title(other)).isEqualTo("independent");
        });
    }

    private boolean isLocked() {
        return observer()
                .queryForList("select id from book where id = ? for update skip locked", id)
                .isEmpty();
    }
}
