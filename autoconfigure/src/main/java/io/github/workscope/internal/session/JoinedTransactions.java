package io.github.workscope.internal.session;

import io.github.workscope.internal.registry.Body;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.interceptor.TransactionAttribute;

/**
 * Undoes the work of a transaction that joined a screen and then failed, and nothing else. As in plain Spring, whatever
 * begins inside a declared transaction is part of it, and fails it as a whole.
 */
final class JoinedTransactions {

    private final SessionDraft draft;
    private @Nullable Declared outermost;
    private boolean declaredBeginIsNext;
    private Marks.@Nullable Mark beforeUndeclared;
    private int undeclared;

    JoinedTransactions(SessionDraft draft) {
        this.draft = draft;
    }

    <R extends @Nullable Object, X extends Throwable> R run(
            TransactionAttribute attribute, Joiner joiner, Body<R, X> code) throws X {
        Declared outer = outermost;
        declaredBeginIsNext = joiner == Joiner.REPOSITORY
                || (joiner == Joiner.SERVICE && draft.sessions().database(attribute) != null);
        Body<R, X> body = joiner == Joiner.NESTED_CALL ? () -> reportingFailure(attribute, code) : code;
        try {
            if (!CallWork.joins(attribute)) {
                outermost = null;
                return body.run();
            }
            if (outer != null) {
                return outer.runInner(attribute, body);
            }
            Declared declared = new Declared();
            outermost = declared;
            return declared.run(attribute, joiner, body);
        } finally {
            declaredBeginIsNext = false;
            outermost = outer;
        }
    }

    /**
     * Spring is beginning a transaction. One that was not declared, as with a {@code TransactionTemplate}, gives no sign
     * of its end, so only the first of a call on the screen can be told from the others.
     */
    void beginning() {
        if (declaredBeginIsNext) {
            declaredBeginIsNext = false;
        } else if (outermost != null) {
            outermost.beginUndeclared();
        } else if (!draft.isSaving() && ++undeclared == 1) {
            beforeUndeclared = draft.marks().take(Marks.Depth.EVERYTHING);
        }
    }

    /** Spring has marked the screen's stand-in transaction for rollback. */
    void failed() {
        if (draft.isSaving()) {
            draft.failSave();
        } else if (outermost != null) {
            outermost.fail();
        } else if (undeclared == 1 && beforeUndeclared != null && draft.marks().isLive(beforeUndeclared)) {
            draft.marks().rollBackTo(beforeUndeclared);
            forgetUndeclared();
        } else if (draft.changeCount() > 0) {
            draft.doubts()
                    .block(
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

    /** Fails if half-done work is still waiting to be undone. */
    void checkBeforeSave() {
        if (outermost != null && outermost.failed) {
            throw outermost.carriedOn(null);
        }
    }

    /** What was saved or cancelled meanwhile must stay so. The running transaction then starts afresh from here. */
    void markAgainIfEnded() {
        if (outermost != null && !outermost.marks.isEmpty() && !draft.marks().isLive(outermost.last())) {
            Marks.Depth deepest = outermost.last().depth();
            outermost.marks.clear();
            outermost.marks.add(draft.marks().take(deepest));
        }
    }

    private <R extends @Nullable Object, X extends Throwable> R reportingFailure(
            TransactionAttribute attribute, Body<R, X> body) throws X {
        try {
            return body.run();
        } catch (Throwable failure) {
            if (attribute.rollbackOn(failure)) {
                failed();
            }
            throw failure;
        }
    }

    /** A declared transaction, with all that has begun inside it. */
    private final class Declared {

        /** Its own mark and, if that cannot undo everything, the one from before the first writer inside it. */
        private final List<Marks.Mark> marks = new ArrayList<>(2);

        private int inner;
        private boolean failed;
        private boolean failedInside;

        <R extends @Nullable Object, X extends Throwable> R run(
                TransactionAttribute attribute, Joiner joiner, Body<R, X> body) throws X {
            if (!attribute.isReadOnly()) {
                marks.add(draft.marks()
                        .take(joiner == Joiner.REPOSITORY ? Marks.Depth.SESSION_CALLS : Marks.Depth.EVERYTHING));
            } else if (joiner != Joiner.REPOSITORY) {
                marks.add(draft.marks().take(Marks.Depth.CALLBACKS));
            }
            R result;
            try {
                result = body.run();
            } catch (Throwable failure) {
                if (failedInside && !attribute.rollbackOn(failure)) {
                    throw carriedOn(failure);
                }
                throw failure;
            } finally {
                finish();
            }
            if (failedInside) {
                throw carriedOn(null);
            }
            return result;
        }

        <R extends @Nullable Object, X extends Throwable> R runInner(TransactionAttribute attribute, Body<R, X> body)
                throws X {
            if (!attribute.isReadOnly()) {
                beforeWriter();
            }
            inner++;
            try {
                return body.run();
            } finally {
                inner--;
            }
        }

        /** Its end will not show, so from now on any failure may be its. */
        void beginUndeclared() {
            beforeWriter();
            inner++;
        }

        void fail() {
            failed = true;
            failedInside |= inner > 0;
        }

        UnexpectedRollbackException carriedOn(@Nullable Throwable failure) {
            UnexpectedRollbackException error = new UnexpectedRollbackException(draft.screen()
                    + " called a transactional method that carried on after a transaction inside it had failed. The"
                    + " method's work is undone, and the screen keeps its other changes. Let that failure through.");
            if (failure != null) {
                error.addSuppressed(failure);
            }
            return error;
        }

        private Marks.Mark last() {
            return marks.get(marks.size() - 1);
        }

        private void beforeWriter() {
            if (marks.isEmpty() || last().depth() != Marks.Depth.EVERYTHING) {
                // A mark that captures on demand would take the writer's own assignments for earlier edits.
                marks.forEach(draft.marks()::drop);
                marks.add(draft.marks().take(Marks.Depth.EVERYTHING));
            }
        }

        private void finish() {
            try {
                for (int i = marks.size() - 1;
                        i >= 0 && failed && draft.screen().ending() == null;
                        i--) {
                    draft.marks().rollBackTo(marks.get(i));
                }
            } finally {
                marks.forEach(draft.marks()::drop);
            }
        }
    }
}
