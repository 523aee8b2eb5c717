package io.github.workscope.internal.transaction;

import io.github.workscope.WorkscopeException;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.util.ClassUtils;

/** Keeps a screen from committing behind the back of a test that Spring means to roll back. */
public final class TestTransactions {

    private static final boolean SPRING_TEST = ClassUtils.isPresent(
            "org.springframework.test.context.transaction.TestTransaction", TestTransactions.class.getClassLoader());

    private TestTransactions() {}

    /** Fails if this thread runs a test inside a test-managed transaction. */
    public static void checkNotInside(Object screen) {
        if (SPRING_TEST && TestTransaction.isActive()) {
            throw new WorkscopeException(
                    screen + " cannot be used inside a test-managed transaction: it would not see the"
                            + " test's fixtures, and its save would not be rolled back. Nothing was written. Annotate the test with"
                            + " @Transactional(propagation = NOT_SUPPORTED), and clean up after it.");
        }
    }
}
