package io.github.workscope.internal.call;

import java.util.Objects;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.ApplicationEventPublisherAware;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/**
 * Shows the transaction that a call has begun to its entry method, through Spring's own interceptor. So that method finds the
 * real status as the current one, and a failed future that it returns marks that status, as under {@code @Transactional}. The
 * call itself commits or rolls back afterwards.
 */
public record EntryTransaction(Supplier<@Nullable TransactionStatus> status) implements PlatformTransactionManager {

    /** Creates the interceptor. */
    public MethodInterceptor interceptor(TransactionAttributeSource attributes, ApplicationEventPublisher publisher) {
        MethodInterceptor interceptor = new TransactionInterceptor((TransactionManager) this, attributes);
        // From Spring 7.0.3 on, it publishes an event for each rollback.
        if (interceptor instanceof ApplicationEventPublisherAware publishing) {
            publishing.setApplicationEventPublisher(publisher);
        }
        return interceptor;
    }

    @Override
    public TransactionStatus getTransaction(@Nullable TransactionDefinition definition) {
        return Objects.requireNonNull(status.get());
    }

    @Override
    public void commit(TransactionStatus shown) {}

    @Override
    public void rollback(TransactionStatus shown) {}
}
