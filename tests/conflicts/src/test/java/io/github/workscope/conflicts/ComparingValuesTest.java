package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.conflicts.Basics.Article;
import io.github.workscope.conflicts.Basics.Note;
import io.github.workscope.conflicts.Basics.Renamer;
import io.github.workscope.conflicts.Basics.VersionedNote;
import io.github.workscope.conflicts.Basics.VersionedNotes;
import io.github.workscope.conflicts.Children.Album;
import io.github.workscope.conflicts.Children.Folder;
import io.github.workscope.conflicts.Values.ConvertedProfile;
import io.github.workscope.conflicts.Values.JsonProfile;
import io.github.workscope.conflicts.Values.Person;
import io.github.workscope.conflicts.Values.Phone;
import io.github.workscope.conflicts.Values.Vault;
import io.github.workscope.conflicts.Values.VersionedConvertedProfile;
import io.github.workscope.conflicts.Values.VersionedJsonProfile;
import java.util.HashSet;
import java.util.function.Consumer;
import org.hibernate.jpa.HibernateHints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.OptimisticLockingFailureException;

/** What counts as a change of mine, and as one of theirs. */
class ComparingValuesTest extends OnEveryEngine {

    /** Unversioned entities with a value that only {@code equals}, or only its column, shows to be unchanged. */
    enum Value {
        JSON_WITHOUT_EQUALS,
        CONVERTED_WITHOUT_EQUALS,
        ENCRYPTED;

        Row newOwner() {
            return switch (this) {
                case JSON_WITHOUT_EQUALS -> new JsonProfile();
                case CONVERTED_WITHOUT_EQUALS -> new ConvertedProfile();
                case ENCRYPTED -> new Vault();
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void loadingAValueIsNoChange(Value value) {
        load(given(value.newOwner()));

        assertThat(screen.hasChanges()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void untouchedValueDoesNotStopItsOwnersSave(Value value) {
        Row owner = load(given(value.newOwner()));

        screen.save(() -> owner.name = "mine");

        assertThat(stored(owner, "name")).containsExactly("mine");
    }

    @ParameterizedTest
    @EnumSource
    void untouchedValueDoesNotStopAnotherRowsSave(Value value) {
        load(given(value.newOwner()));
        Note note = load(given(new Note()));

        screen.save(() -> note.name = "mine");

        assertThat(stored(note, "name")).containsExactly("mine");
    }

    @Test
    void keepMineLeavesTheirJsonValueThatIDidNotChange() {
        VersionedJsonProfile profile = load(given(new VersionedJsonProfile()));

        keepMyNameWhileTheyEdit(profile, theirs -> theirs.settings.theme = "dark");

        assertThat(application
                        .database()
                        .observer()
                        .queryForObject(
                                "select settings from versioned_json_profile where id = ?", String.class, profile.id))
                .contains("dark");
    }

    @Test
    void keepMineLeavesTheirConvertedValueThatIDidNotChange() {
        VersionedConvertedProfile profile = load(given(new VersionedConvertedProfile()));

        keepMyNameWhileTheyEdit(profile, theirs -> theirs.settings.theme = "dark");

        assertThat(stored(profile, "settings")).containsExactly("dark");
    }

    @Test
    void replacingASetByItsCopyDoesNotDeleteTheirElement() {
        Person person = load(givenPerson());
        screen.run(() -> person.words = new HashSet<>(person.words));
        theyEdit(person, theirs -> theirs.words.add("theirs"));

        savesWithoutConflict();

        assertThat(stored("select words from person_words where person_id = ?", person.id))
                .containsExactlyInAnyOrder("loaded", "theirs");
    }

    @Test
    void loadingEmbeddablesWithoutEqualsDoesNotDeleteTheirElement() {
        Person person = load(givenPerson());
        screen.run(() -> assertThat(person.phones).hasSize(1));
        theyEdit(person, theirs -> theirs.phones.add(Phone.of("2")));

        savesWithoutConflict();

        assertThat(stored("select digits from person_phones where person_id = ?", person.id))
                .containsExactlyInAnyOrder("1", "2");
    }

    @Test
    void listEditedAfterAFlushInsideTheSaveStillConflicts() {
        Person person = load(givenPerson());
        screen.run(() -> assertThat(person.remarks).hasSize(1));
        theyEdit(person, theirs -> theirs.remarks.add("theirs"));

        Throwable failure = catchThrowable(() -> screen.save(() -> {
            person.name = "mine";
            entityManager.flush();
            person.remarks.add("mine");
        }));

        assertThat(stored("select remarks from person_remarks where person_id = ?", person.id))
                .containsExactlyInAnyOrder("loaded", "theirs");
        assertThat(stored(person, "name")).containsExactly("loaded");
        assertThat(failure).isInstanceOf(SaveConflictException.class);
    }

    @Test
    void theirChangeToAColumnOutsideTheVersionStays() {
        Article article = load(given(new Article()));
        theyEdit(article, theirs -> theirs.views = 7);

        screen.save(() -> article.name = "mine");

        assertThat(stored(article, "name, views")).containsExactly("mine 7");
    }

    @Test
    void deletionThatTheDatabaseCascadesConflictsWithTheirNewChild() {
        Folder created = new Folder();
        created.add("loaded");
        Folder folder = load(given(created));
        screen.run(() -> {
            assertThat(folder.sheets).hasSize(1);
            entityManager.remove(folder);
        });
        theyEdit(folder, theirs -> theirs.add("theirs"));

        Throwable failure = catchThrowable(screen::save);

        assertThat(stored("select name from sheet where folder_id = ?", folder.id))
                .containsExactlyInAnyOrder("loaded", "theirs");
        assertThat(failure).isInstanceOf(SaveConflictException.class);
    }

    @Test
    void softDeletionConflictsWithTheirNewChild() {
        Album created = new Album();
        created.add("loaded");
        Album album = load(given(created));
        screen.run(() -> {
            assertThat(album.photos).hasSize(1);
            entityManager.remove(album);
        });
        theyEdit(album, theirs -> theirs.add("theirs"));

        Throwable failure = catchThrowable(screen::save);

        assertThat(stored("select name from album where id = ? and not deleted", album.id))
                .containsExactly("loaded");
        assertThat(stored("select name from photo where album_id = ? and not deleted", album.id))
                .containsExactlyInAnyOrder("loaded", "theirs");
        assertThat(failure).isInstanceOf(SaveConflictException.class);
    }

    @Test
    void olderVersionCopiedFromAFormConflictsInAScreen() {
        VersionedNote note = givenVersionFive();

        Throwable failure = catchThrowable(() -> {
            screen.run(() -> submitFormOfVersionFour(note));
            screen.save();
        });

        assertThat(stored(note, "name, version")).containsExactly("edit5 5");
        assertThat(failure).isInstanceOf(SaveConflictException.class);
    }

    @Test
    void olderVersionCopiedFromAFormConflictsInACall() {
        VersionedNote note = givenVersionFive();

        Throwable failure = catchThrowable(() -> workscopes.runAndCommit(() -> submitFormOfVersionFour(note)));

        assertThat(stored(note, "name, version")).containsExactly("edit5 5");
        assertThat(failure).isInstanceOf(OptimisticLockingFailureException.class);
    }

    @Test
    void rowThatAReadOnlyQueryLoadedIsStoredWhenAServiceEditsIt() {
        Note note = given(new Note());
        screen.run(() -> entityManager
                .createQuery("from Note where id = :id", Note.class)
                .setParameter("id", note.id)
                .setHint(HibernateHints.HINT_READ_ONLY, true)
                .getSingleResult());

        screen.run(() -> bean(Renamer.class).rename(note.id, "mine"));
        screen.save();

        assertThat(stored(note, "name")).containsExactly("mine");
    }

    private <T extends Row> void keepMyNameWhileTheyEdit(T row, Consumer<T> edit) {
        screen.run(() -> row.name = "mine");
        theyEdit(row, edit);
        screen.refresh();
        screen.resolve(row, Resolution.KEEP_MINE);
        screen.save();
        assertThat(stored(row, "name")).containsExactly("mine");
    }

    private Person givenPerson() {
        Person person = new Person();
        person.words.add("loaded");
        person.remarks.add("loaded");
        person.phones.add(Phone.of("1"));
        return given(person);
    }

    private VersionedNote givenVersionFive() {
        VersionedNote note = given(new VersionedNote());
        for (int version = 1; version <= 5; version++) {
            String name = "edit" + version;
            theyEdit(note, theirs -> theirs.name = name);
        }
        return note;
    }

    private void submitFormOfVersionFour(VersionedNote note) {
        VersionedNote mine = find(entityManager, note);
        mine.version = 4L;
        mine.name = "mine";
        bean(VersionedNotes.class).save(mine);
    }
}
