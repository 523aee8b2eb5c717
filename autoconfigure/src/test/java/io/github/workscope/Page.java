package io.github.workscope;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Markdown page of the manual, which can say where it has drifted from the repository. */
record Page(Path root, Path file) {

    private static final Pattern BLOCK = Pattern.compile("(?ms)^[ \\t]*```(\\w*)[^\\n]*\\n(.*?)^[ \\t]*```[ \\t]*$");
    private static final Pattern SOURCE = Pattern.compile("<!-- source: (\\S+) -->[ \\t]*\\n\\z");
    private static final Pattern GAP = Pattern.compile("(?m)^\\s*(?:// \\.\\.\\.|<!-- \\.\\.\\. -->)\\s*$");
    private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#\\s]*)(?:#([^)\\s]+))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

    /** Java blocks must name a source, and any block that names one must be an excerpt of it. */
    List<String> staleCode() {
        List<String> problems = new ArrayList<>();
        String text = read(file);
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            String before = text.substring(0, block.start());
            String at = "line " + (before.lines().count() + 1) + ": ";
            Matcher source = SOURCE.matcher(before);
            if (source.find()) {
                Path named = root.resolve(source.group(1));
                if (!Files.isRegularFile(named)) {
                    problems.add(at + "there is no " + source.group(1));
                } else if (!isExcerpt(block.group(2), read(named))) {
                    problems.add(at + "not an excerpt of " + source.group(1));
                }
            } else if (block.group(1).equals("java")) {
                problems.add(at + "no <!-- source: path --> on the line before");
            }
        }
        return problems;
    }

    List<String> brokenLinks() {
        List<String> problems = new ArrayList<>();
        for (Matcher link = LINK.matcher(prose(file).replaceAll("`[^`\\n]*`", "")); link.find(); ) {
            Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
            if (!Files.exists(target)) {
                problems.add("there is no " + link.group(1));
            } else if (link.group(2) != null
                    && target.toString().endsWith(".md")
                    && !anchors(target).contains(link.group(2))) {
                problems.add(target.getFileName() + " has no heading #" + link.group(2));
            }
        }
        return problems;
    }

    @Override
    public String toString() {
        return root.relativize(file).toString();
    }

    private static boolean isExcerpt(String block, String source) {
        String whole = source.replaceAll("\\s", "");
        int from = 0;
        for (String lines : GAP.split(block)) {
            String piece = lines.replaceAll("\\s", "");
            int found = whole.indexOf(piece, from);
            if (found < 0) {
                return false;
            }
            from = found + piece.length();
        }
        return true;
    }

    private static List<String> anchors(Path page) {
        return HEADING.matcher(prose(page))
                .results()
                .map(heading -> heading.group(1).strip().toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
                .toList();
    }

    private static String prose(Path page) {
        return BLOCK.matcher(read(page)).replaceAll("");
    }

    private static String read(Path path) {
        try {
            return Files.readString(path).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
