package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.test.context.ActiveProfiles;

@ActiveProfiles("durable")
final class DurableRejectedInputTest extends RejectedInputTest {

    /** The answer has been held back, so the client learns of the failure, and the input is rejected. */
    @Test
    @Override
    void inputIsKeptWhenOnlySendingTheAnswerFails() {
        Page form = visitor.edit(1);

        visitor.submit(form, "/edit/cut-off", "title=Dropped").expect(500);

        assertThat(visitor.reload(form).body()).contains("value=\"One\"");
    }
}
