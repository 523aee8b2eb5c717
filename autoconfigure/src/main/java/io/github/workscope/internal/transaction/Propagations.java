package io.github.workscope.internal.transaction;

import java.util.ArrayList;
import java.util.List;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.RollbackRuleAttribute;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** What a transaction's settings mean for a scope. */
public final class Propagations {

    private Propagations() {}

    /** Tells whether a transaction with these settings takes part in the one around it. */
    public static boolean joins(TransactionDefinition definition) {
        return definition.getPropagationBehavior() != TransactionDefinition.PROPAGATION_REQUIRES_NEW
                && !hasNoTransaction(definition);
    }

    /** Tells whether code with these settings runs outside every transaction. */
    public static boolean hasNoTransaction(TransactionDefinition definition) {
        int propagation = definition.getPropagationBehavior();
        return propagation == TransactionDefinition.PROPAGATION_NOT_SUPPORTED
                || propagation == TransactionDefinition.PROPAGATION_NEVER;
    }

    /** Keeps a declaration's rollback rules, but not Spring's default that a checked exception commits. */
    public static TransactionAttribute rollingBackOnAnything(TransactionAttribute declared) {
        RuleBasedTransactionAttribute attribute = copy(declared);
        attribute.getRollbackRules().add(new RollbackRuleAttribute(Throwable.class));
        return attribute;
    }

    /** Returns a declaration that names another manager. */
    public static TransactionAttribute withQualifier(TransactionAttribute declared, String qualifier) {
        RuleBasedTransactionAttribute attribute = copy(declared);
        attribute.setQualifier(qualifier);
        return attribute;
    }

    private static RuleBasedTransactionAttribute copy(TransactionAttribute declared) {
        RuleBasedTransactionAttribute attribute = new RuleBasedTransactionAttribute();
        attribute.setRollbackRules(new ArrayList<>(
                declared instanceof RuleBasedTransactionAttribute ruled ? ruled.getRollbackRules() : List.of()));
        attribute.setPropagationBehavior(declared.getPropagationBehavior());
        attribute.setIsolationLevel(declared.getIsolationLevel());
        attribute.setTimeout(declared.getTimeout());
        attribute.setReadOnly(declared.isReadOnly());
        attribute.setQualifier(declared.getQualifier());
        attribute.setLabels(declared.getLabels());
        return attribute;
    }
}
