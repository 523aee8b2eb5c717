package io.github.workscope.diagnostics.startup;

import static io.github.workscope.diagnostics.startup.Startup.assertStarts;
import static io.github.workscope.diagnostics.startup.Startup.beanProblem;
import static io.github.workscope.diagnostics.startup.Startup.problem;
import static io.github.workscope.diagnostics.startup.Startup.report;
import static io.github.workscope.diagnostics.startup.Startup.with;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.ModelAttribute;

class ConfiguredCallsTest {

    private static final String HERE = ConfiguredCallsTest.class.getName();

    @ParameterizedTest
    @ValueSource(
            strings = {"com.acme.Orders", "com.acme.**", "java.util.zip.*", "io.github.workscope.**.*Missing", "Orders"
            })
    void typeThatMatchesNothingIsReported(String entry) {
        assertThat(report(with(PersistenceSetupTest.Factory.class, PersistenceSetupTest.JpaManager.class)
                        .withPropertyValues("workscope.method-call.types=" + entry)))
                .isEqualTo(problem(
                        "No bean matches '" + entry + "' in workscope.method-call.types, so it makes no method a call.",
                        "Remove '" + entry + "', or correct it to the full name of a bean's class, or to a pattern such"
                                + " as com.example.**.*Service."));
    }

    @ParameterizedTest
    @ValueSource(strings = {"com.acme.UseCase", "org.springframework.stereotype.Repository"})
    void annotationThatMatchesNothingIsReported(String entry) {
        assertThat(report(with(PersistenceSetupTest.Factory.class, PersistenceSetupTest.JpaManager.class)
                        .withPropertyValues("workscope.method-call.annotations=" + entry)))
                .isEqualTo(problem(
                        "No bean matches '" + entry
                                + "' in workscope.method-call.annotations, so it makes no method a call.",
                        "Remove '" + entry + "', or correct it to the full name of an annotation that is on a bean and"
                                + " is retained at run time."));
    }

    @Test
    void entryThatMatchesNothingIsNoMistakeWithoutJpa() {
        assertStarts(
                with(Orders.class).withPropertyValues("workscope.method-call.types=io.github.workscope.**.*Missing"));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void controllerWithAModelAttributeMethodIsWarnedOf(CapturedOutput output) {
        assertStarts(with(Orders.class, Forms.class)
                .withPropertyValues("workscope.method-call.annotations=" + Service.class.getName()));

        assertThat(output.getOut())
                .containsOnlyOnce("has @ModelAttribute methods")
                .contains("Bean 'forms'");
    }

    @Test
    void classBehindABeanMethodMatches() {
        assertStarts(with(BehindInterface.class)
                .withPropertyValues(
                        "workscope.method-call.types=" + HERE + ".Orders",
                        "workscope.method-call.annotations=" + Service.class.getName()));
    }

    @Test
    void matchedBeanMustAllowAProxy() {
        assertThat(report(with(Closed.class).withPropertyValues("workscope.method-call.types=**.Closed")))
                .isEqualTo(beanProblem(
                        "Bean 'closed' (singleton) matches '**.Closed' in workscope.method-call.types and needs a proxy,"
                                + " but Closed is final.",
                        "Remove 'final' from Closed, or change the entry so that it leaves this bean out."));
    }

    @Service
    static class Orders implements Runnable {
        @Override
        public void run() {}
    }

    static final class Closed {}

    @Configuration(proxyBeanMethods = false)
    static class BehindInterface {
        @Bean
        Runnable orders() {
            return new Orders();
        }
    }

    @Service
    static class Forms {
        @ModelAttribute
        public String blank() {
            return "";
        }
    }
}
