package io.github.workscope.web.internal.answers;

import io.github.workscope.Conflict;
import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.util.ClassUtils;

/** Says why a tab's save failed. It names entities by key, and attributes, and never shows a value. */
public final class FailedSaves {

    private static final boolean HAS_VALIDATION =
            ClassUtils.isPresent("jakarta.validation.ConstraintViolationException", FailedSaves.class.getClassLoader());

    private FailedSaves() {}

    /**
     * Returns the answer, or null if the failure is of another kind. Call it from inside the screen.
     *
     * @param triedToSave whether the request has saved or validated. If not, a broken constraint is some other code's
     */
    public static @Nullable Answer answerTo(Throwable failure, UnitOfWork screen, boolean triedToSave) {
        if (failure instanceof SaveConflictException conflict) {
            return new Answer(
                    HttpStatus.CONFLICT,
                    "Someone else has changed the same data. Nothing was saved, and your draft is kept.",
                    Map.of(
                            "conflicts",
                            conflict.getConflicts().stream()
                                    .map(each -> describe(each, screen))
                                    .toList()),
                    "");
        }
        if (!triedToSave) {
            return null;
        }
        List<Map<String, Object>> violations =
                HAS_VALIDATION ? Violations.in(failure, entity -> name(entity, screen)) : List.of();
        if (violations.isEmpty() && !(failure instanceof DataIntegrityViolationException)) {
            return null;
        }
        if (violations.isEmpty()) {
            // The database's message may hold values, and a developer needs to find it somewhere.
            LogFactory.getLog(FailedSaves.class).debug("The database refused the save of " + screen, failure);
        }
        return new Answer(
                HttpStatus.UNPROCESSABLE_CONTENT,
                (violations.isEmpty()
                                ? "The database does not accept the draft, perhaps because a value is taken or missing."
                                : "The draft is not valid.")
                        + " Nothing was saved, and your draft is kept. Correct it and save again.",
                Map.of("violations", violations),
                "");
    }

    private static Map<String, Object> describe(Conflict conflict, UnitOfWork screen) {
        Map<String, Object> described = name(conflict.entity(), screen);
        described.put("gone", conflict.gone());
        described.put(
                "attributes",
                conflict.attributes().stream()
                        .map(attribute ->
                                new TreeMap<>(Map.of("name", attribute.name(), "collides", attribute.collides())))
                        .toList());
        return described;
    }

    private static Map<String, Object> name(Object entity, UnitOfWork screen) {
        Map<String, Object> named = new LinkedHashMap<>();
        named.put("entity", ClassUtils.getUserClass(entity).getSimpleName());
        try {
            named.put("key", screen.keyOf(entity));
        } catch (WorkscopeException | IllegalArgumentException ignored) {
            // What the failed save's own work made is no longer in the screen, and so has no key.
        }
        return named;
    }
}
