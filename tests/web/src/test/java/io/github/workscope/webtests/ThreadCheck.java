package io.github.workscope.webtests;

import io.github.workscope.internal.registry.ScopeRegistry;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.filter.OncePerRequestFilter;

/** Notes each dispatch that leaves a scope, session or transaction on the server's thread. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class ThreadCheck extends OncePerRequestFilter {

    final List<String> leaks = new CopyOnWriteArrayList<>();
    final AtomicInteger running = new AtomicInteger();
    private final ScopeRegistry registry;

    ThreadCheck(ScopeRegistry registry) {
        this.registry = registry;
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String name = request.getDispatcherType() + " " + request.getRequestURI();
        running.incrementAndGet();
        try {
            chain.doFilter(request, response);
        } finally {
            if (registry.current() != null
                    || TransactionSynchronizationManager.isSynchronizationActive()
                    || !TransactionSynchronizationManager.getResourceMap().isEmpty()) {
                leaks.add(name);
            }
            running.decrementAndGet();
        }
    }
}
