package io.github.workscope.libraries;

import java.util.function.Supplier;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** One bean of each kind that code can run in. Each runs the work that it is given. */
final class Beans {

    private Beans() {}

    @Component
    @Scope("method-call")
    static class Call {

        public void run(Runnable work) {
            work.run();
        }
    }

    @Component
    @Scope("viewmodel")
    static class Form {

        public <R> R call(Supplier<R> work) {
            return work.get();
        }

        @Transactional
        public void save(Runnable work) {
            work.run();
        }
    }

    @Component
    static class TransactionalService {

        @Transactional
        public void run(Runnable work) {
            work.run();
        }

        @Transactional(readOnly = true)
        public <R> R read(Supplier<R> work) {
            return work.get();
        }

        @Transactional(propagation = Propagation.REQUIRES_NEW)
        public void runIndependently(Runnable work) {
            work.run();
        }
    }
}
