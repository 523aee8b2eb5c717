package io.github.workscope.internal.transaction;

import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.AbstractTransactionStatus;

/** Reads the status of the innermost {@code @Transactional} method. Spring's public way throws where there is none. */
public final class DeclaredStatus extends TransactionAspectSupport {

    private DeclaredStatus() {}

    /** Returns that status, if this thread is inside such a method. */
    public static @Nullable TransactionStatus current() {
        TransactionInfo info = currentTransactionInfo();
        return info == null ? null : info.getTransactionStatus();
    }

    /** Tells whether {@code setRollbackOnly} was called on this very status, and not on another of the same transaction. */
    public static boolean askedForRollback(@Nullable TransactionStatus status) {
        return status instanceof AbstractTransactionStatus own && own.isLocalRollbackOnly();
    }
}
