package io.github.workscope.observability;

import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Logs each new screen's tree of beans at debug level. */
final class TreeLog implements ScopeObserver {

    private static final Log LOG = LogFactory.getLog(TreeLog.class);

    private final BeanTrees trees;

    TreeLog(BeanTrees trees) {
        this.trees = trees;
    }

    @Override
    public void built(ScopeInfo screen) {
        if (LOG.isDebugEnabled()) {
            StringBuilder text = new StringBuilder(screen + " opened with:");
            append(trees.of(screen), "\n  ", text);
            LOG.debug(text.toString());
        }
    }

    private static void append(List<BeanTrees.Node> nodes, String indent, StringBuilder text) {
        for (BeanTrees.Node node : nodes) {
            text.append(indent + node.name() + " (" + node.scope()
                    + (node.sharesSession() ? ", shares the session)" : ")"));
            append(node.dependencies(), indent + "  ", text);
        }
    }
}
