package io.github.workscope.diagnostics.startup;

import static io.github.workscope.diagnostics.startup.Startup.assertStarts;
import static io.github.workscope.diagnostics.startup.Startup.beanProblem;
import static io.github.workscope.diagnostics.startup.Startup.problem;
import static io.github.workscope.diagnostics.startup.Startup.report;
import static io.github.workscope.diagnostics.startup.Startup.with;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.support.SimpleThreadScope;

class ScopeNameTest {

    private static final String TAKEN = problem(
            "Scope 'viewmodel' is registered by org.springframework.context.support.SimpleThreadScope, so its beans"
                    + " would get no session from Workscope.",
            "Remove that scope, or register it under another name than 'viewmodel'.");

    @ParameterizedTest
    @CsvSource({
        "viewModel, viewmodel", "view-model, viewmodel", "veiwmodel, viewmodel",
        "methodcall, method-call", "METHOD_CALL, method-call", "methodCalls, method-call"
    })
    void misspeltScopeGetsASuggestion(String written, String meant) {
        assertThat(report(formIn(written)))
                .isEqualTo(beanProblem(
                        "Bean 'form' has scope '" + written + "', which does not exist, so it could never be created.",
                        "Write @Scope(\"" + meant + "\") on 'form'."));
    }

    @Test
    void otherScopesAreLeftAlone() {
        assertStarts(formIn("request"));
        assertStarts(formIn("viewModel")
                .withInitializer(
                        context -> context.getBeanFactory().registerScope("viewModel", new SimpleThreadScope())));
    }

    @Test
    void nameRegisteredBeforeOursIsReported() {
        assertThat(report(with().withInitializer(context -> takeName(context.getBeanFactory()))))
                .isEqualTo(TAKEN);
    }

    @Test
    void nameTakenOverByALaterBeanIsReported() {
        assertThat(report(with(Usurper.class))).isEqualTo(TAKEN);
    }

    private static ApplicationContextRunner formIn(String scope) {
        return with().withBean("form", Object.class, Object::new, definition -> definition.setScope(scope));
    }

    private static void takeName(ConfigurableListableBeanFactory beanFactory) {
        beanFactory.registerScope("viewmodel", new SimpleThreadScope());
    }

    static class Usurper {
        Usurper(ConfigurableListableBeanFactory beanFactory) {
            takeName(beanFactory);
        }
    }
}
