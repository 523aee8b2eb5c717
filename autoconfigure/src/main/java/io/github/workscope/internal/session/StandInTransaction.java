package io.github.workscope.internal.session;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.hibernate.Transaction;
import org.jspecify.annotations.Nullable;

/** What a screen's session gives for its transaction outside a save. Spring reports a joined one's failure to it. */
record StandInTransaction(WaitingSession session, JoinedTransactions joined) implements InvocationHandler {

    static Transaction of(WaitingSession session, JoinedTransactions joined) {
        return (Transaction) Proxy.newProxyInstance(
                Transaction.class.getClassLoader(),
                new Class<?>[] {Transaction.class},
                new StandInTransaction(session, joined));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments) {
        return switch (method.getName()) {
            case "isActive" -> true;
            case "getRollbackOnly" -> false;
            case "getStatus" -> org.hibernate.resource.transaction.spi.TransactionStatus.ACTIVE;
            case "setRollbackOnly", "markRollbackOnly" -> {
                joined.failed();
                yield null;
            }
            case "toString" -> "The pending work of " + session.operation();
            default -> throw session.saveRequired("control the transaction");
        };
    }
}
