package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RejectedInputTest extends WebTest {

    @ParameterizedTest
    @ValueSource(strings = {"-5", "many"})
    void rejectedValueIsShownAgainAndALaterSaveStoresOnlyEarlierEdits(String priority) {
        Page form = visitor.retitle(visitor.edit(1), "Earlier");

        Page rejected = visitor.submit(form, "/edit", "title=Rejected&tags[1]=blue&priority=" + priority)
                .expect(200);
        assertThat(rejected.body()).contains("rejected", "value=\"Rejected\"", "value=\"" + priority + "\"");
        visitor.submit(rejected, "/edit/finish", "").expect(302);

        assertThat(stored()).containsExactly("Earlier 1", "Two 2");
        assertThat(storedTags()).containsExactly("red");
    }

    @ParameterizedTest
    @CsvSource({
        "/edit/throwing,priority=many,400",
        "/edit/throwing,tags[999]=far,500",
        "/edit/throwing,priority=7&tags[x]=nowhere,500",
        "/edit/forbidden,priority=3,403",
        "/edit/counted,count=0,400",
        "/edit/counted,count=many,400",
        "/edit/counted,priority=3,400",
        "/edit/careless,priority=many,500",
        "/edit/by-hand,priority=3,500"
    })
    void inputOfARejectedRequestIsNeverSaved(String path, String fields, int status) {
        Page form = visitor.retitle(visitor.edit(1), "Earlier");

        visitor.submit(form, path, "title=Rejected&" + fields).expect(status);
        assertNothingStored();
        visitor.submit(form, "/edit/finish", "").expect(302);

        assertThat(stored()).containsExactly("Earlier 1", "Two 2");
    }

    @Test
    void blankChildThatWasAddedForARejectedFormIsDroppedToo() {
        Page form = visitor.edit(1);

        visitor.fetch(form, "/fetch/child", "tags[1]=blue&priority=many").join().expect(400);
        visitor.submit(form, "/edit/finish", "").expect(302);

        assertNothingStored();
    }

    @Test
    void outsideAScreenOpenInViewBehavesAsBeforeAndStoresRejectedInput() {
        visitor.post("/plain/1/by-hand", "title=Rejected").expect(200);

        assertThat(stored()).contains("Rejected 1");
    }

    @Test
    void inputRejectedInAGetIsDroppedToo() {
        Page form = visitor.edit(1);

        visitor.get("/edit/query?title=Rejected&priority=many&_screen=" + form.id())
                .expect(200);
        visitor.submit(form, "/edit/finish", "").expect(302);

        assertNothingStored();
    }

    @Test
    void rejectedFormCanBeSentAgainAndCorrected() {
        Page form = visitor.edit(1);
        visitor.submit(form, "/edit", "priority=many").expect(200);
        Page reloaded = visitor.submit(form, "/edit", "priority=many").expect(200);

        visitor.submit(reloaded, "/edit/careless", "priority=4").expect(302);

        assertThat(stored()).contains("One 4");
        visitor.submit(form, "/edit", "priority=5").expect(409);
    }

    @Test
    void inputThatATaskRejectsIsDropped() {
        Page form = visitor.retitle(visitor.edit(1), "Earlier");

        Page rejected = visitor.submit(form, "/edit/later", "title=Rejected").expect(200);
        visitor.submit(rejected, "/edit/finish", "").expect(302);

        assertThat(stored()).containsExactly("Earlier 1", "Two 2");
    }

    @Test
    void inputThatIsBoundAfterASaveIsDroppedToo() {
        Page form = visitor.retitle(visitor.edit(1), "Earlier");

        Page rejected = visitor.submit(form, "/edit/save-first", "title=Rejected&priority=many")
                .expect(200);
        visitor.submit(rejected, "/edit/finish", "").expect(302);

        assertThat(stored()).containsExactly("Earlier 1", "Two 2");
    }

    @Test
    void inputIsDroppedAfterTheApplicationHasClearedItsTenant() {
        Page form = visitor.edit(1);

        visitor.submit(form, "/edit", "title=Rejected&priority=many&" + Tenants.CLEAR_EARLY + "=true")
                .expect(200);
        visitor.submit(visitor.reload(form), "/edit/finish", "").expect(302);

        assertNothingStored();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/edit/save", "/edit/save-later"})
    void inputOfARequestWhoseSaveFailsIsKept(String path) {
        Page form = visitor.edit(1);

        visitor.submit(form, path, "title=Two").expect(422);

        assertNothingStored();
        assertThat(visitor.reload(form).body()).contains("value=\"Two\"");
    }

    @Test
    void inputIsKeptWhenOnlySendingTheAnswerFails() {
        Page form = visitor.edit(1);

        visitor.submit(form, "/edit/cut-off", "title=Kept").expect(200);

        assertThat(visitor.reload(form).body()).contains("value=\"Kept\"");
    }
}
