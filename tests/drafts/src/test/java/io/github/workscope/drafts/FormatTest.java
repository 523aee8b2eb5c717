package io.github.workscope.drafts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.Draft;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.Screen;
import io.github.workscope.WorkscopeException;
import io.github.workscope.drafts.Shop.EditInvoice;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.io.ClassPathResource;

class FormatTest extends OnTwoNodes {

    private static final List<String> INTRUDERS = List.of(
            "null",
            "true",
            "-1",
            "999999999",
            "1e999",
            "\"\"",
            "\"java.lang.ProcessBuilder\"",
            "[]",
            "{}",
            "[[]]",
            "{\"@entity\":0}",
            "{\"@same\":\"0/lines\"}",
            "{\"@bean\":\"dataSource\"}",
            "\"stored\"",
            "\"proxy\"",
            "0",
            "1",
            "2");

    @Test
    void draftInFormatOneOpensAndSaves() throws IOException {
        Screen<EditInvoice> screen = first.edit();
        overwrite(screen.id(), fixture("every-edit"));

        assertThat(screen.viewModel().describe()).isEqualTo(EVERYTHING);
        screen.complete();
        assertThat(stored()).endsWith("[b, new]");
    }

    @Test
    void conflictInFormatOneIsStillOpen() throws IOException {
        Screen<EditInvoice> screen = first.edit();
        observer.update("update invoice set title = 'Theirs', version = 1");
        overwrite(screen.id(), fixture("in-conflict"));

        assertThatThrownBy(screen::save).isInstanceOf(SaveConflictException.class);
        screen.run(() -> screen.resolve(screen.entityOf("SwFHlyMs7F04Bmdu", Shop.Invoice.class), Resolution.KEEP_MINE));
        screen.complete();
        assertThat(stored()).isEqualTo("Mine[a, b]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "content = substring(content, 1, 40) | damaged",
                "content = replace(content, 'One', 'Two') | damaged",
                "content = null | empty",
                "content = repeat('x', 200000) | larger than workscope.drafts.max-size",
                "format = 2 | a later version",
                "view_model = 'dataSource' | no longer exists",
                "labels = '[' | damaged"
            })
    void brokenRowFailsAloneAndStaysUntilItIsDiscarded(String damage, String reason) {
        Screen<EditInvoice> sound = first.edit();
        String id = first.edit().id();
        observer.update("update workscope_draft set version = version + 1, " + damage + " where id = ?", id);
        String content = column("content", id);

        assertThatThrownBy(() -> second.resume(id))
                .isInstanceOf(WorkscopeException.class)
                .hasMessageContainingAll(reason, "stays as it is");

        assertThat(column("content", id)).isEqualTo(content);
        assertThat(second.drafts().list()).hasSize(2);
        second.drafts().discard(id);
        assertThat(second.drafts().list()).extracting(Draft::id).containsExactly(sound.id());
    }

    @Test
    void randomDamageGivesADraftOrAClearErrorAndWritesNothing() throws IOException {
        String id = first.edit().id();
        String whole = fixture("every-edit");
        List<MatchResult> values = Pattern.compile("\"[^\"]*\"|\\d+|\\{[^{}]*}|\\[[^\\[\\]]*]")
                .matcher(whole)
                .results()
                .toList();
        int scripts = Integer.getInteger("damage.scripts", 200);
        int refused = 0;
        for (int seed = 0; seed < scripts; seed++) {
            Random random = new Random(seed * 31L + engine.ordinal());
            MatchResult value = values.get(random.nextInt(values.size()));
            String intruder = switch (random.nextInt(10)) {
                case 0 -> "[".repeat(20_000);
                case 1 -> "";
                case 2, 3, 4 -> values.get(random.nextInt(values.size())).group();
                default -> INTRUDERS.get(random.nextInt(INTRUDERS.size()));
            };
            String damaged = whole.substring(0, value.start()) + intruder + whole.substring(value.end());
            overwrite(id, damaged);

            Throwable failure = catchThrowable(() -> second.resume(id));

            if (failure != null) {
                refused++;
                assertThat(failure)
                        .as(damaged)
                        .isInstanceOf(WorkscopeException.class)
                        .hasMessageContaining("stays as it is");
                assertThat(column("content", id)).isEqualTo(damaged);
            }
        }
        assertThat(refused).isBetween(scripts / 2, scripts - 1);
        assertThat(stored()).isEqualTo("One[a, b]");
    }

    private static String fixture(String name) throws IOException {
        return new ClassPathResource("format-1/" + name + ".json")
                .getContentAsString(StandardCharsets.UTF_8)
                .strip();
    }
}
