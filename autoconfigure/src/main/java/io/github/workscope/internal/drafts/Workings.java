package io.github.workscope.internal.drafts;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.internal.format.DraftFormat;
import io.github.workscope.internal.registry.Endings;
import io.github.workscope.internal.registry.IdleLimit;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.spi.Ending;
import java.util.Objects;

/** What all of an application's durable screens share. */
record Workings(
        ScopeRegistry registry,
        DraftStore store,
        DraftFormat format,
        ViewModels viewModels,
        OldEntities oldEntities,
        DraftSettings settings) {

    /** Words how a draft ended, as its row tells. */
    Ending endingOf(DraftRow row) {
        ScopeEndedException.Reason reason = Objects.requireNonNull(row.ended());
        return Endings.of(
                        "Screen '" + row.viewModel() + "'",
                        new IdleLimit(settings.retention(), "workscope.drafts.retention"),
                        reason,
                        reason == ScopeEndedException.Reason.COMPLETED ? 0 : row.changes())
                .withReceipt(row.receipt());
    }
}
