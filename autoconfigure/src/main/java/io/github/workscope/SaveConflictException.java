package io.github.workscope;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;

/**
 * A save collided with another writer and wrote nothing. The screen keeps its edits, and saves keep failing until each
 * conflict is {@linkplain UnitOfWork#resolve resolved}. The message holds no values.
 */
public final class SaveConflictException extends OptimisticLockingFailureException {

    private static final long serialVersionUID = 1L;

    private final transient @Nullable List<Conflict> conflicts;

    /** Creates the exception. */
    public SaveConflictException(String message, List<Conflict> conflicts) {
        super(message);
        this.conflicts = List.copyOf(conflicts);
    }

    /** Returns the conflicts. They hold live entities, so they are left out when the exception is serialized. */
    public List<Conflict> getConflicts() {
        return conflicts == null ? List.of() : conflicts;
    }
}
