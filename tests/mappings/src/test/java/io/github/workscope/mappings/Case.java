package io.github.workscope.mappings;

import io.github.workscope.Workscopes;
import java.util.ArrayList;
import java.util.List;

/** A check of a shape in a running application, on which scripts are tried and shrunk. */
record Case(Application application, Workscopes workscopes, Shape shape, Check check) {

    /** A script that did not pass, and what its trial did. */
    record Result(Script script, Finding finding, Trial trial) {}

    /** Returns null if the script passes. */
    Result run(Script script) {
        Trial trial = new Trial(application, workscopes, shape, script);
        Finding finding = trial.run(check);
        return finding == null ? null : new Result(script, finding, trial);
    }

    /** Drops edits one by one while the same kind of failure remains. */
    Result shrink(Result failed) {
        Result best = failed;
        for (int i = 0; i < best.script().shorter().size(); ) {
            Result result = run(best.script().shorter().get(i));
            if (result != null && failed.finding().isLike(result.finding())) {
                best = result;
            } else {
                i++;
            }
        }
        return best;
    }

    List<String> describe(Result result, long seed) {
        List<String> lines = new ArrayList<>();
        lines.add("-Dmappings.shapes='" + shape.name + "$' -Dmappings.variants=" + application.variant
                + " -Dmappings.checks='^" + check + "$' -Dmappings.seed=" + seed);
        result.trial().plan.base.entities().forEach((label, attributes) -> lines.add("stored: " + label + attributes));
        lines.addAll(result.trial().log);
        result.finding().details.forEach(detail -> lines.add("=> " + detail));
        return lines;
    }
}
