package io.github.workscope.internal.screen;

import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.Databases;
import java.util.List;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.StringUtils;

/**
 * The one database that a save writes to.
 *
 * @param holder holds its session
 * @param all the screen's holders for every database
 */
record SaveTarget(ScreenOperation screen, ScreenHolder holder, List<ScreenHolder> all) {

    /** Chooses the database that the declaration names, else the one with changes, else the default one. */
    static SaveTarget choose(
            ScreenOperation screen, List<ScreenHolder> holders, TransactionAttribute attribute, Databases databases) {
        if (!StringUtils.hasText(attribute.getQualifier())) {
            for (ScreenHolder holder : holders) {
                if (holders.size() == 1 || hasChanges(holder)) {
                    return new SaveTarget(screen, holder, holders);
                }
            }
        }
        Database database = databases.databaseFor(attribute);
        return holders.stream()
                .filter(holder -> holder.database() == database)
                .findFirst()
                .map(holder -> new SaveTarget(screen, holder, holders))
                .orElseThrow(() -> screen.refusal(
                        "save through a transaction manager that is not a JpaTransactionManager",
                        "Name a JpaTransactionManager in @Transactional."));
    }

    void checkNoOtherHasChanges() {
        for (ScreenHolder other : all) {
            if (other != holder && hasChanges(other)) {
                throw screen.refusal(
                        "write to two databases in one save, or to another than the save began on",
                        "Save each database's changes before making the next one's. A row that is locked with OPTIMISTIC counts as a change.");
            }
        }
    }

    private static boolean hasChanges(ScreenHolder holder) {
        return holder.sessionIfOpen() != null && (!holder.edits().reliedOn().isEmpty() || holder.hasChanges());
    }
}
