package io.github.workscope.internal.session;

import io.github.workscope.internal.checkpoint.Changes;
import java.util.List;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.StringUtils;

/** Chooses the one database that a save writes to. */
final class SaveTarget {

    private SaveTarget() {}

    /** The database that is named, else the one with changes, else the default one. */
    static DraftHolder choose(SessionDraft draft, TransactionAttribute attribute) {
        List<DraftHolder> holders = draft.holders();
        if (!StringUtils.hasText(attribute.getQualifier())) {
            for (DraftHolder holder : holders) {
                if (holders.size() == 1 || hasChanges(holder)) {
                    return holder;
                }
            }
        }
        Database database = draft.sessions().database(attribute);
        return holders.stream()
                .filter(holder -> holder.database() == database)
                .findFirst()
                .orElseThrow(() -> draft.refusal(
                        "save through a transaction manager that is not a JpaTransactionManager",
                        "Name a JpaTransactionManager in @Transactional."));
    }

    static void checkNoOtherHasChanges(SessionDraft draft, DraftHolder chosen) {
        for (DraftHolder other : draft.holders()) {
            if (other != chosen && hasChanges(other)) {
                throw draft.refusal(
                        "write to two databases in one save, or to another than the save began on",
                        "Save each database's changes before making the next one's.");
            }
        }
    }

    private static boolean hasChanges(DraftHolder holder) {
        DraftSession session = holder.sessionIfOpen();
        return session != null
                && !holder.database().translating(() -> Changes.of(session)).isEmpty();
    }
}
