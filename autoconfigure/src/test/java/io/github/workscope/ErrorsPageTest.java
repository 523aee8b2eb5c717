package io.github.workscope;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whoever searches the page of errors for words of a message finds them, because the page quotes the source. */
class ErrorsPageTest {

    private static final Path ROOT = Path.of("").toAbsolutePath().getParent();
    private static final Pattern COMMENT = Pattern.compile("(?ms)^\\s*(/\\*.*?\\*/|//.*?$)");
    private static final Pattern JOINT = Pattern.compile("\"\\s*\\+\\s*\"");
    private static final Pattern QUOTE = Pattern.compile("`([^`]+)`");
    private static final Pattern EXCEPTION_TYPES = Pattern.compile("\\(`[^)]*`\\)");

    @Test
    void everyQuotedMessageIsInTheSource() throws IOException {
        List<String> quotes = quotes(Files.readAllLines(ROOT.resolve("docs/errors.md")));
        List<String> sources = new ArrayList<>();
        for (String module : List.of("autoconfigure", "test-support", "integrations/faces", "integrations/vaadin")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    sources.add(Files.readString(file));
                }
            }
        }

        assertThat(quotes).isNotEmpty();
        assertThat(missing(quotes, sources))
                .as("quoted in docs/errors.md, but in no message")
                .isEmpty();
    }

    @Test
    void aQuoteThatHasDriftedIsCaught() {
        List<String> quotes = quotes("""
                | Status | Message | Fix |
                |---|---|---|
                | 410 | `'…' has ended`, `was closed` (`SomeException`) | Call `open` |
                """.lines().toList());
        String source = """
                // It was closed.
                fail("Screen '" + name + "' has"
                        + " ended.");
                """;

        assertThat(quotes).containsExactly("'…' has ended", "was closed");
        assertThat(missing(quotes, List.of(source))).containsExactly("was closed");
    }

    /** Reads each table's column of messages. */
    private static List<String> quotes(List<String> page) {
        List<String> quotes = new ArrayList<>();
        int column = -1;
        for (String line : page) {
            List<String> cells = Stream.of(line.split("\\|")).map(String::strip).toList();
            if (!line.startsWith("|")) {
                column = -1;
            } else if (column < 0) {
                column = cells.indexOf("Message");
            } else {
                QUOTE.matcher(EXCEPTION_TYPES.matcher(cells.get(column)).replaceAll(""))
                        .results()
                        .forEach(quote -> quotes.add(quote.group(1)));
            }
        }
        return quotes;
    }

    private static List<String> missing(List<String> quotes, List<String> sources) {
        List<String> texts = sources.stream()
                .map(source -> COMMENT.matcher(source).replaceAll(""))
                .map(code -> JOINT.matcher(code).replaceAll(""))
                .toList();
        return quotes.stream()
                .filter(quote -> texts.stream().noneMatch(pattern(quote).asPredicate()))
                .toList();
    }

    /** An ellipsis stands for what the code puts into the message. */
    private static Pattern pattern(String quote) {
        return Pattern.compile(Stream.of(quote.split("…")).map(Pattern::quote).collect(Collectors.joining("[^;]*?")));
    }
}
