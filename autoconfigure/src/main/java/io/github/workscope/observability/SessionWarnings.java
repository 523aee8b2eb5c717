package io.github.workscope.observability;

import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.internal.spi.Scopes;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.InitializingBean;

/** Warns, once for each origin, of a session that has grown large, and of a query or a preview that one call keeps repeating. */
public final class SessionWarnings implements ScopeObserver, InitializingBean {

    private static final Log LOG = LogFactory.getLog(SessionWarnings.class);
    private static final Pattern QUERY = Pattern.compile("(?is)\\s*(/\\*.*?\\*/\\s*)?(select|with)\\s.*?\\bfrom\\b");

    /** Databases differ on whether a backslash escapes a quote, so after one, all up to the last quote is hidden. */
    private static final Pattern LITERAL =
            Pattern.compile("(?s)(?:'[^']*+(?<!\\\\)')++|'.*'|\\$(\\w*)\\$.*?\\$\\1\\$|\\b\\d[\\d.]*");

    /** Bounds what is remembered of a call that never runs the same SQL twice, and of the origins warned about. */
    private static final int MEMORY = 1000;

    private final Scopes scopes;
    private final int maxEntities;
    private final int maxQueryRepeats;
    private final int maxPreviews;
    private final Map<ScopeInfo, Integer> previews = new ConcurrentHashMap<>();
    private final Set<String> previewingOrigins = ConcurrentHashMap.newKeySet();
    private final Map<ScopeInfo, Map<String, Integer>> statements = new ConcurrentHashMap<>();
    private final Set<String> largeOrigins = ConcurrentHashMap.newKeySet();
    private final Set<String> repeatingOrigins = ConcurrentHashMap.newKeySet();

    /** Creates the bean. A limit of 0 turns its warning off. */
    public SessionWarnings(Scopes scopes, int maxEntities, int maxQueryRepeats, int maxPreviews) {
        this.scopes = scopes;
        this.maxEntities = maxEntities;
        this.maxQueryRepeats = maxQueryRepeats;
        this.maxPreviews = maxPreviews;
    }

    @Override
    public void afterPropertiesSet() {
        if (maxEntities > 0 || maxQueryRepeats > 0 || maxPreviews > 0) {
            scopes.addObserver(this);
        }
    }

    @Override
    public void statement(ScopeInfo operation, String sql) {
        // A job that fills the heap never gets as far as leaving.
        checkSize(operation);
        ScopeInfo counted = maxQueryRepeats == 0 ? null : counted(operation);
        if (counted == null) {
            return;
        }
        Map<String, Integer> counts = statements.computeIfAbsent(counted, key -> new HashMap<>(4));
        if (counts.size() == MEMORY && !counts.containsKey(sql)) {
            counts.clear();
        }
        if (counts.merge(sql, 1, Integer::sum) - 1 == maxQueryRepeats
                && QUERY.matcher(sql).lookingAt()
                && isFirst(repeatingOrigins, counted)) {
            LOG.warn(
                    counted + " ran the same query more than " + maxQueryRepeats + " times in one call. Its data is not"
                            + " affected. Load the rows together, with a fetch join or findAllById, or raise"
                            + " workscope.warnings.max-query-repeats. The query: "
                            + LITERAL.matcher(sql).replaceAll("?"));
        }
    }

    @Override
    public void previewing(ScopeInfo screen) {
        if (maxPreviews > 0
                && previews.merge(screen, 1, Integer::sum) > maxPreviews
                && isFirst(previewingOrigins, screen)) {
            LOG.warn(
                    screen + " ran more than " + maxPreviews
                            + " previews in one call, and each writes all its unsaved changes again. Its data is not affected. Run a loop that edits and queries inside unitOfWork.save(work), or raise workscope.warnings.max-previews.");
        }
    }

    @Override
    public void leaving(ScopeInfo operation) {
        checkSize(operation);
        forget(operation);
    }

    @Override
    public void ended(ScopeInfo operation) {
        forget(operation);
    }

    /** A lazy load from outside its screen is part of no call on that screen. */
    private @Nullable ScopeInfo counted(ScopeInfo operation) {

        return !operation.isScreen() || scopes.currentScreen() == operation ? operation : null;
    }

    private void forget(ScopeInfo operation) {
        if (!statements.isEmpty()) {
            statements.remove(operation);
        }
        if (!previews.isEmpty()) {
            previews.remove(operation);
        }
    }

    private void checkSize(ScopeInfo operation) {
        if (maxEntities > 0 && operation.entityCount() > maxEntities && isFirst(largeOrigins, operation)) {
            LOG.warn(operation + " holds more than " + maxEntities + " entities, which take memory and slow each flush."
                    + " Its data is not affected. Read in pages or as projections, split the work with"
                    + " workscopes.runAndCommit(...), or raise workscope.warnings.max-entities.");
        }
    }

    private static boolean isFirst(Set<String> warned, ScopeInfo operation) {
        return warned.size() < MEMORY && warned.add(operation.name());
    }
}
