package io.github.workscope.diagnostics.startup;

import static io.github.workscope.diagnostics.startup.Startup.assertStarts;
import static io.github.workscope.diagnostics.startup.Startup.beanProblem;
import static io.github.workscope.diagnostics.startup.Startup.report;
import static io.github.workscope.diagnostics.startup.Startup.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.MethodCallScope;
import io.github.workscope.ViewModelScope;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.EventListener;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;

class ScopedClassTest {

    @Test
    void finalClassCannotBeProxied() {
        assertThat(report(with(Closed.class)))
                .isEqualTo(beanProblem(
                        "Bean 'closed' (method-call) needs a proxy, but Closed is final.",
                        "Remove 'final' from Closed."));
    }

    @Test
    void sealedClassCannotBeProxied() {
        assertThat(report(with(Shape.class)))
                .isEqualTo(beanProblem(
                        "Bean 'shape' (viewmodel) needs a proxy, but Shape is sealed.", "Remove 'sealed' from Shape."));
    }

    @Test
    void recordCannotBeProxied() {
        assertThat(report(with(Totals.class)))
                .isEqualTo(beanProblem(
                        "Bean 'totals' (viewmodel) needs a proxy, but Totals is a record.", "Make Totals a class."));
    }

    @Test
    void classWithOnlyPrivateConstructorsCannotBeProxied() {
        assertThat(report(with(Hidden.class)))
                .isEqualTo(beanProblem(
                        "Bean 'hidden' (viewmodel) needs a proxy, but Hidden has only private constructors.",
                        "Remove 'private' from a constructor of Hidden."));
    }

    @Test
    void finalPublicMethodCannotBeProxied() {
        assertThat(report(with(Form.class)))
                .isEqualTo(beanProblem(
                        "Bean 'form' (viewmodel) needs a proxy, but Form has final public methods, which would run"
                                + " outside the scope and find the fields empty: load(), save().",
                        "Remove 'final' from load(), save() in Form."));
    }

    @Test
    void finalClassBehindAnInterfaceIsFineForACall() {
        with(BehindInterface.class)
                .run(context ->
                        assertThat(context.getBean(Greeter.class).greet()).isEqualTo("hello"));
    }

    @ParameterizedTest
    @ValueSource(classes = {Writing.class, JakartaWriting.class, InheritedWriting.class})
    void viewModelMayNotBeTransactionalAsAWhole(Class<?> type) {
        assertThat(report(with().withBean("form", type)))
                .isEqualTo(beanProblem(
                        "Bean 'form' (viewmodel) has a read-write @Transactional on its class, so every method would"
                                + " write, and no edit could be cancelled.",
                        "Move @Transactional from " + type.getSimpleName() + " to the methods that save."));
    }

    @Test
    void readOnlyViewModelAndTransactionalCallAreFine() {
        assertStarts(with(Reading.class, WritingCall.class));
    }

    @ParameterizedTest
    @CsvSource({
        "Ticking, has @Scheduled on run(), run",
        "TickingTwice, has @Scheduled on run(), run",
        "Listening, has @EventListener on run(), run",
        "ListeningAfterCommit, has @TransactionalEventListener on run(), run",
        "Receiving, has @JmsListener on run(), run",
        "Implementing, is an ApplicationListener, onApplicationEvent"
    })
    void viewModelMayNotBeCalledBySpring(String type, String what, String method) throws Exception {
        assertThat(report(with().withBean("form", Class.forName(getClass().getName() + "$" + type))))
                .isEqualTo(beanProblem(
                        "Bean 'form' (viewmodel) " + what
                                + ", but Spring cannot tell which screen to call, or when that screen has ended.",
                        "Move " + type + "." + method + "() to a singleton or a method-call bean."));
    }

    @Test
    void methodCallBeanMayListen() {
        with(ListeningCall.class).run(context -> {
            List<String> heard = new ArrayList<>();

            context.publishEvent(new Greeting(heard));

            assertThat(heard).containsExactly("heard");
        });
    }

    @Test
    void privateScheduledMethodWouldMissItsCall() {
        assertThat(report(with(Secret.class)))
                .isEqualTo(beanProblem(
                        "Bean 'secret' (method-call) has @Scheduled on run(), which is private, so it would run outside any call.",
                        "Remove 'private' from Secret.run()."));
    }

    @MethodCallScope
    static final class Closed {}

    @ViewModelScope
    static sealed class Shape {}

    static final class Square extends Shape {}

    @ViewModelScope
    record Totals() {}

    @ViewModelScope
    static class Hidden {
        private Hidden() {}
    }

    @ViewModelScope
    static class Form {
        public final void save() {}

        public final void load() {}

        protected final void template() {}
    }

    interface Greeter {
        String greet();
    }

    @Configuration(proxyBeanMethods = false)
    static class BehindInterface {
        @Bean
        @MethodCallScope
        Greeter greeter() {
            return () -> "hello";
        }
    }

    @ViewModelScope
    @Transactional
    static class Writing {}

    @ViewModelScope
    @jakarta.transaction.Transactional
    static class JakartaWriting {}

    @ViewModelScope
    static class InheritedWriting extends Writing {}

    @ViewModelScope
    @Transactional(readOnly = true)
    static class Reading {
        @Transactional
        public void save() {}
    }

    @MethodCallScope
    @Transactional
    static class WritingCall {}

    @ViewModelScope
    static class Ticking {
        @Scheduled(fixedRate = 1)
        void run() {}
    }

    @ViewModelScope
    static class TickingTwice {
        @Scheduled(fixedRate = 1)
        @Scheduled(fixedRate = 2)
        void run() {}
    }

    @ViewModelScope
    static class Listening {
        @EventListener
        void run(Greeting greeting) {}
    }

    @ViewModelScope
    static class ListeningAfterCommit {
        @TransactionalEventListener
        void run(Greeting greeting) {}
    }

    @ViewModelScope
    static class Receiving {
        @JmsListener(destination = "orders")
        void run(String message) {}
    }

    @ViewModelScope
    static class Implementing implements ApplicationListener<ApplicationEvent> {
        @Override
        public void onApplicationEvent(ApplicationEvent event) {}
    }

    record Greeting(List<String> heard) {}

    @MethodCallScope
    static class ListeningCall {
        @EventListener
        void run(Greeting greeting) {
            greeting.heard().add("heard");
        }
    }

    @MethodCallScope
    static class Secret {
        @Scheduled(fixedRate = 1)
        private void run() {}
    }
}
