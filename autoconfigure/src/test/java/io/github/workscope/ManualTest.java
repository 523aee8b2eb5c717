package io.github.workscope;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's code is code that the build runs, and its links lead somewhere. */
class ManualTest {

    private static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    static List<Page> pages() throws IOException {
        try (Stream<Path> files = Stream.concat(Files.list(ROOT), Files.list(ROOT.resolve("docs")))) {
            return files.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .map(file -> new Page(ROOT, file))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void codeIsAnExcerptOfTheSourceItNames(Page page) {
        assertThat(page.staleCode()).as("%s", page).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void relativeLinksResolve(Page page) {
        assertThat(page.brokenLinks()).as("%s", page).isEmpty();
    }

    @Test
    void aPageThatHasDriftedIsCaught(@TempDir Path root) throws IOException {
        Files.writeString(root.resolve("A.java"), "first();\nsecond();\nthird();\n");
        Page page = new Page(root, Files.writeString(root.resolve("page.md"), """
                # The `top`
                <!-- source: A.java -->
                ```java
                  first( );
                // ...
                third();
                ```
                <!-- source: A.java -->
                ```java
                third();
                // ...
                first();
                ```
                ```java
                first();
                ```
                [a](A.java) [b](B.java) [c](#the-top) [d](page.md#the-end) [e](https://example.com)
                """));

        assertThat(page.staleCode())
                .containsExactly(
                        "line 9: not an excerpt of A.java", "line 14: no <!-- source: path --> on the line before");
        assertThat(page.brokenLinks()).containsExactly("there is no B.java", "page.md has no heading #the-end");
    }
}
