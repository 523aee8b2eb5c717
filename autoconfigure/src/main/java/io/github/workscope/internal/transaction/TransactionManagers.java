package io.github.workscope.internal.transaction;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.PlatformTransactionManager;

/** The application's transaction managers. */
public interface TransactionManagers {

    /** Lists them all. */
    List<PlatformTransactionManager> all();

    /** Finds the one of that name or qualifier, or the default one for an empty name. Null if there is none at all. */
    @Nullable
    PlatformTransactionManager find(String qualifier);

    /** Applies the application's own set-up, such as filters, to a session that a manager did not open itself. */
    void initialize(PlatformTransactionManager manager, Object session);
}
