package io.github.workscope.transactions;

import java.io.IOException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Scope;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A method for each declaration. Its subclasses are the same bean in each scope, and for each database. */
abstract class Methods {

    @Transactional
    public void required(Work work) throws Exception {
        work.run();
    }

    @Transactional(propagation = Propagation.SUPPORTS)
    public void supports(Work work) throws Exception {
        work.run();
    }

    @Transactional(propagation = Propagation.MANDATORY)
    public void mandatory(Work work) throws Exception {
        work.run();
    }

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public void requiresNew(Work work) throws Exception {
        work.run();
    }

    @Transactional(propagation = Propagation.NOT_SUPPORTED)
    public void notSupported(Work work) throws Exception {
        work.run();
    }

    @Transactional(propagation = Propagation.NEVER)
    public void never(Work work) throws Exception {
        work.run();
    }

    @Transactional(propagation = Propagation.NESTED)
    public void nested(Work work) throws Exception {
        work.run();
    }

    @Transactional(readOnly = true)
    public void readOnly(Work work) throws Exception {
        work.run();
    }

    @Transactional(isolation = Isolation.SERIALIZABLE)
    public void serializable(Work work) throws Exception {
        work.run();
    }

    @Transactional(rollbackFor = IOException.class)
    public void rollingBackForChecked(Work work) throws Exception {
        work.run();
    }

    @Transactional(noRollbackFor = IOException.class)
    public void committingForChecked(Work work) throws Exception {
        work.run();
    }

    @Transactional(noRollbackFor = Failure.class)
    public void committingForFailure(Work work) throws Exception {
        work.run();
    }

    @Transactional(rollbackFor = Failure.class, noRollbackFor = RuntimeException.class)
    public void committingForAllButFailure(Work work) throws Exception {
        work.run();
    }

    @Transactional
    public Future<?> future(Supplier<Future<?>> work) {
        return work.get();
    }

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public Future<?> futureInNew(Supplier<Future<?>> work) {
        return work.get();
    }

    @Transactional(noRollbackFor = Failure.class)
    public Future<?> futureCommittingForFailure(Supplier<Future<?>> work) {
        return work.get();
    }

    interface Work {
        void run() throws Exception;
    }

    static class Failure extends RuntimeException {}

    static class Service extends Methods {}

    @Scope("method-call")
    static class Call extends Methods {}

    @Scope("viewmodel")
    static class ViewModel extends Methods {}

    @Qualifier("archive")
    static class ArchiveService extends Methods {}

    @Qualifier("archive")
    @Scope("method-call")
    static class ArchiveCall extends Methods {}

    @Qualifier("archive")
    @Scope("viewmodel")
    static class ArchiveViewModel extends Methods {}
}
