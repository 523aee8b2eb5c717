package io.github.workscope.internal.checks;

import io.github.workscope.WorkscopeException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Stops the start. Its message is the whole report, for where no failure analyzer runs. */
final class StartupCheckException extends WorkscopeException {

    private static final long serialVersionUID = 1L;

    private final String description;
    private final String action;

    private StartupCheckException(String description, String action) {
        super(description + "\n\nTo fix:\n\n" + action);
        this.description = description;
        this.action = action;
    }

    static StartupCheckException of(List<Problem> problems) {
        String count = problems.size() == 1 ? "1 problem" : problems.size() + " problems";
        String exemption = problems.stream().anyMatch(problem -> problem.bean() != null)
                ? "\n\nIf a bean is right as it is, add its name to workscope.checks.exempt-beans."
                : "";
        return new StartupCheckException(
                "Workscope found " + count + " and stopped the start.\n\n" + numbered(problems, Problem::description),
                numbered(problems, Problem::fix) + exemption);
    }

    String description() {
        return description;
    }

    String action() {
        return action;
    }

    private static String numbered(List<Problem> problems, Function<Problem, String> text) {
        return IntStream.range(0, problems.size())
                .mapToObj(i -> (i + 1) + ". " + text.apply(problems.get(i)).replace("\n", "\n   "))
                .collect(Collectors.joining("\n"));
    }
}
