package io.github.workscope.internal.screen;

import io.github.workscope.internal.registry.Operation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.function.Supplier;
import org.hibernate.Transaction;

/** The transaction that a screen's session shows outside a save. It is always active, and nothing can commit it. */
final class NominalTransaction {

    private NominalTransaction() {}

    /**
     * Creates one.
     *
     * @param failed runs when Spring marks it for rollback, which is how Spring reports that a joined transaction failed
     * @param refusal creates the error for anything else
     */
    static Transaction of(Operation screen, Runnable failed, Supplier<RuntimeException> refusal) {
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "isActive" -> true;
            case "getRollbackOnly" -> false;
            case "getStatus" -> org.hibernate.resource.transaction.spi.TransactionStatus.ACTIVE;
            case "setRollbackOnly", "markRollbackOnly" -> {
                failed.run();
                yield null;
            }
            // Spring passes on its manager's default timeout when it begins a read transaction.
            case "setTimeout" -> null;
            case "toString" -> "The pending work of " + screen;
            default -> throw refusal.get();
        };
        return (Transaction)
                Proxy.newProxyInstance(Transaction.class.getClassLoader(), new Class<?>[] {Transaction.class}, handler);
    }
}
