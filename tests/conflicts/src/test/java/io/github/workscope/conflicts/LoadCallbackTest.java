package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Resolution;
import io.github.workscope.conflicts.Callbacks.Gauge;
import io.github.workscope.conflicts.Callbacks.Parcel;
import io.github.workscope.conflicts.Callbacks.Secret;
import io.github.workscope.conflicts.Callbacks.Tagged;
import org.junit.jupiter.api.Test;

/** Load callbacks run again when an entity takes stored values, and must neither repeat their effect nor drop an edit. */
class LoadCallbackTest extends OnEveryEngine {

    @Test
    void callbackThatAppendsFindsAnEmptyListEachTime() {
        Tagged tagged = load(given(new Tagged()));
        theyEdit(tagged, theirs -> theirs.name = "theirs");
        screen.refresh();
        screen.revert();

        screen.save(() -> tagged.name = "mine");

        assertThat(stored(tagged, "packed")).containsExactly("a,b");
    }

    @Test
    void callbackThatDecodesAColumnDoesNotDecodeItTwice() {
        Secret secret = load(given(new Secret()));
        application
                .database()
                .observer()
                .update("update secret set name = 'theirs', version = 1 where id = ?", secret.id);

        screen.refresh();
        screen.save();

        assertThat(stored(secret, "name, text")).containsExactly("theirs *hello");
    }

    @Test
    void myEditOfAnUnpackedFieldConflictsWithTheirsAndCanBeKept() {
        Parcel parcel = load(given(new Parcel()));
        screen.run(() -> parcel.unpacked = "mine");
        screen.run(() -> parcel.name = "renamed");
        theyEdit(parcel, theirs -> {
            theirs.packed = "theirs";
            theirs.unpacked = "theirs";
        });
        screen.refresh();
        saveConflicts();

        screen.resolve(parcel, Resolution.KEEP_MINE);
        screen.save();

        assertThat(stored(parcel, "packed")).containsExactly("mine");
    }

    @Test
    void theirValueOutsideTheVersionIsUnpackedAndSurvivesTwoSaves() {
        Gauge gauge = load(given(new Gauge()));
        application.database().observer().update("update gauge set packed = 'theirs' where id = ?", gauge.id);

        screen.save(() -> gauge.name = "first");
        screen.save(() -> gauge.name = "second");

        assertThat(stored(gauge, "name, packed")).containsExactly("second theirs");
    }
}
