package io.github.workscope.mappings;

import io.github.workscope.SaveRequiredException;
import jakarta.persistence.MapsId;

/** The limits in docs/screens.md that a script may meet where plain Hibernate succeeds. */
final class Refusals {
    private Refusals() {}

    static boolean isDocumented(Throwable failure, Plan plan) {
        if (!(failure instanceof SaveRequiredException)) {
            return false;
        }
        boolean takesPendingId = failure.getMessage().contains("give an entity the id of another that has none yet");
        boolean reusesId = failure.getMessage().contains("the id of one that it has deleted")
                && plan.shape.any(property -> property.has(MapsId.class) && property.exclusive)
                && !Action.union(plan.mine, action -> action.deleted).isEmpty();
        return takesPendingId || reusesId;
    }
}
