package io.github.workscope.internal.reads;

import io.github.workscope.internal.registry.ScreenOperation;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.LogFactory;

/** Whether the queries of an application's screens see their drafts. Any thread may use it. */
public final class QueryPolicy {

    /** The choices. */
    public enum Mode {
        /** They read stored rows, and the application has not said that it knows. */
        UNSET,
        /** They read stored rows. */
        STORED,
        /** They run as previews where that makes a difference. */
        PENDING
    }

    private final Mode mode;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    /** Creates the policy. */
    public QueryPolicy(Mode mode) {
        this.mode = mode;
    }

    /** Tells whether queries run as previews. */
    public boolean previews() {
        return mode == Mode.PENDING;
    }

    boolean wouldWarn(ScreenOperation screen) {
        return mode != Mode.STORED && !warned.contains(screen.name());
    }

    void warn(ScreenOperation screen, Set<String> tables) {
        if (warned.add(screen.name())) {
            LogFactory.getLog(QueryPolicy.class)
                    .warn(
                            screen + " ran a query on " + new TreeSet<>(tables)
                                    + ", which did not see its unsaved changes there. It keeps them. Run the query inside unitOfWork.preview(...) or save(...)"
                                    + (previews()
                                            ? ", since plain JDBC sees the draft only there."
                                            : ", or set workscope.viewmodel.queries=pending. If stored rows are what you want, set it to stored."));
        }
    }
}
