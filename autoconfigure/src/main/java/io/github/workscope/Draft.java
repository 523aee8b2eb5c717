package io.github.workscope;

import java.time.Instant;
import java.util.Map;

/**
 * One of an owner's open screens, as {@link Drafts#list} shows it. Its {@code toString} shows neither the id nor the labels.
 *
 * @param id the screen's {@link UnitOfWork#id}
 * @param viewModel the bean name of its root view model
 * @param labels what {@link UnitOfWork#label} has been given
 * @param changes how many entities have unsaved changes
 * @param lastEdit when it was last edited, or else opened
 * @param durable whether it is stored in the database. If not, it lives in this node's memory
 */
public record Draft(
        String id, String viewModel, Map<String, String> labels, int changes, Instant lastEdit, boolean durable) {

    /** Copies the labels. */
    public Draft {
        labels = Map.copyOf(labels);
    }

    @Override
    public String toString() {
        return "Draft of '" + viewModel + "' with " + changes + " change(s)";
    }
}
