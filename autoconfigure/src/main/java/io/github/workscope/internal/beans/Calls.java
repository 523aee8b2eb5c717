package io.github.workscope.internal.beans;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.internal.registry.Body;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.session.CallWork;
import io.github.workscope.internal.session.Draft;
import io.github.workscope.internal.session.Joiner;
import io.github.workscope.internal.session.Sessions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.RollbackRuleAttribute;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** Runs code as a call: nested in the current one where it can be, and as a new one otherwise. */
public final class Calls {

    static final TransactionAttribute PLAIN = rollingBackOnAnything(new DefaultTransactionAttribute());

    private static final TransactionAttribute INDEPENDENT =
            rollingBackOnAnything(new DefaultTransactionAttribute(TransactionDefinition.PROPAGATION_REQUIRES_NEW));

    private final ScopeRegistry registry;
    private final Sessions sessions;

    /** Creates the bean. */
    public Calls(ScopeRegistry registry, Sessions sessions) {
        this.registry = registry;
        this.sessions = sessions;
    }

    /** Keeps a declaration's rollback rules, but not Spring's default that a checked exception commits. */
    static TransactionAttribute rollingBackOnAnything(TransactionAttribute declared) {
        RuleBasedTransactionAttribute attribute = new RuleBasedTransactionAttribute();
        List<RollbackRuleAttribute> rules = new ArrayList<>();
        if (declared instanceof RuleBasedTransactionAttribute ruled) {
            rules.addAll(ruled.getRollbackRules());
        }
        rules.add(new RollbackRuleAttribute(Throwable.class));
        attribute.setRollbackRules(rules);
        attribute.setPropagationBehavior(declared.getPropagationBehavior());
        attribute.setIsolationLevel(declared.getIsolationLevel());
        attribute.setTimeout(declared.getTimeout());
        attribute.setReadOnly(declared.isReadOnly());
        attribute.setQualifier(declared.getQualifier());
        attribute.setLabels(declared.getLabels());
        return attribute;
    }

    /** Returns the draft of the screen whose pending work a transaction begun now would join. */
    static @Nullable Draft joinableDraft(@Nullable Frame frame) {
        Operation screen = frame == null ? null : frame.screen();
        return screen != null && screen.work() instanceof Draft draft && draft.isOnThread() ? draft : null;
    }

    <R extends @Nullable Object> R runIndependently(String name, Body<R, RuntimeException> body) {
        return run(name, INDEPENDENT, body);
    }

    <R extends @Nullable Object, X extends Throwable> R run(
            String name, TransactionAttribute attribute, Body<R, X> body) throws X {
        Frame frame = registry.current();
        if (frame == null || !CallWork.joins(attribute)) {
            return begin(name, attribute, null, body);
        }
        Operation call = frame.call();
        CallWork outer = call != null && call.work() instanceof CallWork work && work.isOnThread() ? work : null;
        if (frame.screen() != null) {
            return runInScreen(name, attribute, frame, outer, body);
        }
        return outer == null ? begin(name, attribute, null, body) : outer.runNested(attribute, body);
    }

    private <R extends @Nullable Object, X extends Throwable> R runInScreen(
            String name, TransactionAttribute attribute, Frame frame, @Nullable CallWork outer, Body<R, X> body)
            throws X {
        Body<R, X> call =
                () -> outer == null ? begin(name, attribute, frame.screen(), body) : outer.runNested(attribute, body);
        Draft draft = joinableDraft(frame);
        return draft == null || draft.isSaving()
                ? call.run()
                : draft.join(attribute, outer == null ? Joiner.SERVICE : Joiner.NESTED_CALL, call);
    }

    private <R extends @Nullable Object, X extends Throwable> R begin(
            String name, TransactionAttribute attribute, @Nullable Operation screen, Body<R, X> body) throws X {
        Operation call = registry.beginCall(name);
        ScopeEndedException.Reason reason = ScopeEndedException.Reason.DISCARDED;
        try (Frame frame = registry.enterCall(call, screen)) {
            try {
                CallWork work = sessions.call(call, attribute);
                call.attach(work, null);
                R result = registry.observers().aroundCall(call, () -> work.run(() -> Results.settle(body.run())));
                reason = ScopeEndedException.Reason.COMPLETED;
                return result;
            } finally {
                registry.endCall(call, reason);
            }
        }
    }
}
