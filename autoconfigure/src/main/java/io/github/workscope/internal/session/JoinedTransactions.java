package io.github.workscope.internal.session;

import io.github.workscope.internal.registry.Body;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.UnexpectedRollbackException;

/** Undoes the work of a transaction that joined a screen and then failed, and nothing else. */
final class JoinedTransactions {

    private final SessionDraft draft;
    private @Nullable Joined innermost;
    private Marks.@Nullable Mark beforeUndeclared;
    private int undeclared;

    JoinedTransactions(SessionDraft draft) {
        this.draft = draft;
    }

    <R extends @Nullable Object, X extends Throwable> R run(
            TransactionDefinition definition, boolean repository, Body<R, X> body) throws X {
        Joined outer = innermost;
        boolean joins = CallWork.joins(definition);
        Joined joined = new Joined(joins ? outer : null);
        if (joins && !joined.isCovered()) {
            if (!definition.isReadOnly()) {
                joined.mark = draft.marks().take(repository ? Marks.Depth.SESSION_CALLS : Marks.Depth.EVERYTHING);
            } else if (!repository) {
                joined.mark = draft.marks().take(Marks.Depth.CALLBACKS);
            }
        }
        innermost = joined;
        try {
            R result = body.run();
            if (joined.failedInside) {
                throw new UnexpectedRollbackException(draft.screen() + " called a transactional method that carried on"
                        + " after a transaction inside it had failed. The method's work was undone, and the screen keeps"
                        + " its other changes. Let that failure through.");
            }
            return result;
        } finally {
            innermost = outer;
            finish(joined);
        }
    }

    /**
     * Spring is beginning a transaction. One that was not declared, as with a {@code TransactionTemplate}, gives no sign
     * of its end, so only the first of a call on the screen can be told from the others.
     */
    void asked() {
        if (innermost == null && !draft.isSaving() && ++undeclared == 1) {
            beforeUndeclared = draft.marks().take(Marks.Depth.EVERYTHING);
        }
    }

    /** Spring has marked the screen's stand-in transaction for rollback. */
    void failed() {
        if (draft.isSaving()) {
            draft.failSave();
        } else if (innermost != null) {
            innermost.failed = true;
        } else if (undeclared == 1 && beforeUndeclared != null && draft.marks().isLive(beforeUndeclared)) {
            draft.marks().rollBackTo(beforeUndeclared);
            forgetUndeclared();
        } else if (draft.changeCount() > 0) {
            draft.block(
                    "had one of several programmatic transactions fail in a single call, and cannot tell what that one"
                            + " had half done");
        }
    }

    void forgetUndeclared() {
        if (beforeUndeclared != null) {
            draft.marks().drop(beforeUndeclared);
        }
        beforeUndeclared = null;
        undeclared = 0;
    }

    /** What was saved cannot be undone, so the running transactions start afresh from here. */
    void saved() {
        for (Joined joined = innermost; joined != null; joined = joined.outer) {
            if (joined.mark != null) {
                joined.mark = draft.marks().take(joined.mark.depth());
            }
        }
    }

    private void finish(Joined joined) {
        boolean failed = joined.failed || joined.failedInside;
        if (failed && joined.outer != null) {
            joined.outer.failedInside = true;
        }
        if (joined.mark != null) {
            try {
                if (failed && draft.screen().ending() == null) {
                    draft.marks().rollBackTo(joined.mark);
                }
            } finally {
                draft.marks().drop(joined.mark);
            }
        }
    }

    private static final class Joined {

        private final @Nullable Joined outer;
        private Marks.@Nullable Mark mark;
        private boolean failed;
        private boolean failedInside;

        Joined(@Nullable Joined outer) {
            this.outer = outer;
        }

        /** A failure here fails the outer transactions too, so one of their marks is enough. */
        boolean isCovered() {
            return outer != null
                    && ((outer.mark != null && outer.mark.depth() == Marks.Depth.EVERYTHING) || outer.isCovered());
        }
    }
}
