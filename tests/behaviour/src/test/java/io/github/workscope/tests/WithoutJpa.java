package io.github.workscope.tests;

import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Scope;

/** An application that uses both scopes and no database. */
public class WithoutJpa implements Supplier<List<Object>> {

    static class Counter {
        private int count;

        public int next() {
            return ++count;
        }
    }

    @Scope("method-call")
    static class PerCall extends Counter {}

    @Scope("viewmodel")
    static class PerScreen extends Counter {}

    @Override
    public List<Object> get() {
        try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext(
                        WorkscopeAutoConfiguration.class, PerCall.class, PerScreen.class);
                Screen<PerScreen> screen = context.getBean(Workscopes.class).open(PerScreen.class)) {
            PerCall perCall = context.getBean(PerCall.class);
            screen.savepoint().rollback();
            screen.save();
            screen.revert();
            screen.refresh();
            return List.of(
                    perCall.next(),
                    screen.call(perCall::next),
                    screen.viewModel().next(),
                    screen.viewModel().next(),
                    screen.hasChanges());
        }
    }
}
