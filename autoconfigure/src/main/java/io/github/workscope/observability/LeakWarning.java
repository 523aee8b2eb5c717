package io.github.workscope.observability;

import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.internal.spi.Scopes;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.InitializingBean;

/** Warns, once for each origin, when screens that never expire pile up. */
public final class LeakWarning implements ScopeObserver, InitializingBean {

    private static final Log LOG = LogFactory.getLog(LeakWarning.class);
    private static final int MANY = 100;

    private final Scopes scopes;
    private final Map<String, Integer> openByOrigin = new ConcurrentHashMap<>();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    /** Creates the bean. */
    public LeakWarning(Scopes scopes) {
        this.scopes = scopes;
    }

    @Override
    public void afterPropertiesSet() {
        scopes.addObserver(this);
    }

    @Override
    public void began(ScopeInfo operation) {
        if (canLeak(operation)
                && openByOrigin.merge(operation.name(), 1, Integer::sum) == MANY
                && warned.add(operation.name())) {
            LOG.warn(operation + " is open " + MANY + " times, and such screens never expire. Each keeps its entities"
                    + " in memory, and its changes are not saved unless it saves them. Asking Spring for a view model"
                    + " outside a screen opens a new one each time. End each with complete(), discard() or close(), or"
                    + " set workscope.viewmodel.idle-timeout.");
        }
    }

    @Override
    public void ended(ScopeInfo operation) {
        if (canLeak(operation)) {
            openByOrigin.computeIfPresent(operation.name(), (origin, open) -> open == 1 ? null : open - 1);
        }
    }

    private static boolean canLeak(ScopeInfo operation) {
        return operation.isScreen() && !operation.expires();
    }
}
