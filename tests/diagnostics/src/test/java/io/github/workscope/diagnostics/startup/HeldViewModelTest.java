package io.github.workscope.diagnostics.startup;

import static io.github.workscope.diagnostics.startup.Startup.assertStarts;
import static io.github.workscope.diagnostics.startup.Startup.beanProblem;
import static io.github.workscope.diagnostics.startup.Startup.report;
import static io.github.workscope.diagnostics.startup.Startup.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.MethodCallScope;
import io.github.workscope.OwnerScope;
import io.github.workscope.UnitOfWork;
import io.github.workscope.ViewModelScope;
import io.github.workscope.Workscopes;
import jakarta.annotation.Resource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;

class HeldViewModelTest {

    private static final String SHARED = "All its callers would share one screen, and each other's unsaved changes.";

    static Stream<Arguments> holders() {
        return Stream.of(
                Arguments.of(ByConstructor.class, "parameter 1 of its constructor"),
                Arguments.of(ByChosenConstructor.class, "parameter 1 of its constructor"),
                Arguments.of(ByField.class, "field 'editor'"),
                Arguments.of(ByInheritedField.class, "field 'held'"),
                Arguments.of(ByResource.class, "field 'form'"),
                Arguments.of(BySetter.class, "parameter 1 of its setEditor()"),
                Arguments.of(InList.class, "field 'forms'"),
                Arguments.of(InMap.class, "field 'forms'"),
                Arguments.of(InArray.class, "field 'forms'"),
                Arguments.of(InOptional.class, "field 'form'"));
    }

    @ParameterizedTest
    @MethodSource("holders")
    void singletonMayNotHoldAViewModel(Class<?> holder, String place) {
        assertThat(report(with(Editor.class).withBean("menu", holder))).isEqualTo(menuHoldsEditor(SHARED, place));
    }

    @Test
    void beanMethodParameterCounts() {
        assertThat(report(with(Editor.class, MenuConfiguration.class)))
                .isEqualTo(menuHoldsEditor(SHARED, "parameter 1 of its @Bean method"));
    }

    @Test
    void referenceInADefinitionCounts() {
        assertThat(report(with(Editor.class)
                        .withBean(
                                "menu",
                                Plain.class,
                                Plain::new,
                                definition -> definition
                                        .getPropertyValues()
                                        .add("editor", new RuntimeBeanReference("editor")))))
                .isEqualTo(menuHoldsEditor(SHARED, "a reference in its definition"));
    }

    @Test
    void proxyModeDoesNotHelpAViewModel() {
        assertThat(report(with().withBean("editor", ProxiedEditor.class).withBean("menu", ByField.class)))
                .contains("Bean 'menu' (singleton) holds 'editor', which belongs to a screen.");
    }

    @Test
    void lazyViewModelWouldOpenAScreenForEachUse() {
        assertThat(report(with(Editor.class).withBean("menu", Lazily.class)))
                .isEqualTo(menuHoldsEditor(
                        "With @Lazy, each use would open a new screen that nothing saves or ends.", "field 'editor'"));
    }

    @Test
    void chainThroughPrototypesIsShown() {
        assertThat(report(with(Editor.class, Toolbar.class, Button.class, Window.class)))
                .isEqualTo(beanProblem(
                        """
                        Bean 'window' (singleton) holds 'editor', which belongs to a screen. %s
                             'window' gets 'toolbar' (prototype) through field 'toolbar'
                             'toolbar' gets 'button' (prototype) through field 'button'
                             'button' gets 'editor' (viewmodel) through field 'editor'""".formatted(SHARED),
                        "Have 'window' inject Workscopes and call open(Editor.class) for each use, or give 'window'"
                                + " @Scope(\"viewmodel\")."));
    }

    @Test
    void singletonMayNotHoldAUnitOfWork() {
        assertThat(report(with(Editor.class, Saver.class)))
                .isEqualTo(
                        beanProblem(
                                """
                        Bean 'saver' (singleton) holds a UnitOfWork. There is none outside a screen.
                             'saver' gets the UnitOfWork through field 'unit'""",
                                "Have 'saver' inject Workscopes and call open() for each use, or give 'saver' @Scope(\"viewmodel\")."));
    }

    @Test
    void unitOfWorkStopsTheStartWhereNoBeanIsScoped() {
        assertThat(report(with(Saver.class))).startsWith("A UnitOfWork was asked for outside any screen");
    }

    @Test
    void methodCallBeanMayNotHoldAViewModel() {
        assertThat(report(with(Editor.class, Job.class)))
                .isEqualTo(beanProblem(
                        """
                        Bean 'job' (method-call) holds 'editor', which belongs to a screen. \
                        Each call from outside a screen would open one that nothing saves or ends.
                             'job' gets 'editor' (viewmodel) through field 'editor'""",
                        "Have 'job' inject Workscopes and call open(Editor.class) for each use, or give 'job'"
                                + " @Scope(\"viewmodel\")."));
    }

    @Test
    void methodCallBeanThatOnlyScreensUseMayHoldAViewModel() {
        assertStarts(with(Editor.class, Job.class, JobScreen.class));
        assertThat(report(with(Editor.class, Job.class, JobScreen.class, JobRunner.class)))
                .contains("1. Bean 'job' (method-call) holds 'editor'");
    }

    @Test
    void singletonHoldsAnOwnedBeanOnlyThroughAProxy() {
        ApplicationContextRunner owners = with().withBean("order", OwnerScope.class, () -> new OwnerScope(() -> null));

        assertStarts(owners.withBean("editor", ProxiedOrderEditor.class).withBean(ByField.class));
        assertStarts(owners.withBean("editor", OrderEditor.class).withBean(Lazily.class));
        assertThat(report(owners.withBean("editor", OrderEditor.class).withBean("menu", ByField.class)))
                .isEqualTo(
                        beanProblem(
                                "Bean 'menu' (singleton) holds 'editor', which belongs to a screen. " + SHARED
                                        + "\n     'menu' gets 'editor' (order) through field 'editor'",
                                "Give 'editor' proxyMode = TARGET_CLASS, or have 'menu' ask an ObjectProvider for it each time."));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void correctApplicationGetsNoWarning(CapturedOutput output) {
        assertStarts(with(Editor.class, Toolbar.class, Button.class, ByProvider.class, Wizard.class));

        assertThat(output).doesNotContain("WARN");
    }

    @Test
    void viewModelThatSpringWouldNotChooseIsNotHeld() {
        assertStarts(with(Editor.class, PlainForm.class, ByQualifier.class, ByName.class, ByOtherGenerics.class));
        assertStarts(with(Editor.class, PrimaryForm.class, InOptional.class));
    }

    @Test
    void beanCanBeExemptedByName() {
        assertStarts(with(Editor.class, ByField.class).withPropertyValues("workscope.checks.exempt-beans=byField"));
        assertStarts(with(Editor.class, Toolbar.class, Button.class, Window.class)
                .withPropertyValues("workscope.checks.exempt-beans=button"));
        assertThat(report(with(Editor.class, ByField.class, BySetter.class)
                        .withPropertyValues("workscope.checks.exempt-beans=byField")))
                .contains("found 1 problem", "'bySetter'");
    }

    private static String menuHoldsEditor(String harm, String place) {
        return beanProblem(
                "Bean 'menu' (singleton) holds 'editor', which belongs to a screen. " + harm
                        + "\n     'menu' gets 'editor' (viewmodel) through " + place,
                "Have 'menu' inject Workscopes and call open(Editor.class) for each use, or give 'menu' @Scope(\"viewmodel\").");
    }

    interface Form<T> {}

    @ViewModelScope
    static class Editor implements Form<String> {}

    @Scope(value = "viewmodel", proxyMode = ScopedProxyMode.TARGET_CLASS)
    static class ProxiedEditor extends Editor {}

    @Scope("order")
    static class OrderEditor extends Editor {}

    @Scope(value = "order", proxyMode = ScopedProxyMode.TARGET_CLASS)
    static class ProxiedOrderEditor extends Editor {}

    static class PlainForm implements Form<String> {}

    @Primary
    static class PrimaryForm implements Form<String> {}

    static class Plain {}

    record ByConstructor(Editor editor) {}

    static class ByChosenConstructor {
        ByChosenConstructor() {}

        @Autowired
        ByChosenConstructor(Editor editor) {}
    }

    static class ByField {
        @Autowired
        Editor editor;
    }

    static class Holder<T> {
        @Autowired
        T held;
    }

    static class ByInheritedField extends Holder<Editor> {}

    static class ByResource {
        @Resource(name = "editor")
        Form<String> form;
    }

    static class BySetter {
        @Autowired
        void setEditor(Editor editor) {}
    }

    static class InList {
        @Autowired
        List<Form<?>> forms;
    }

    static class InMap {
        @Autowired
        Map<String, Form<String>> forms;
    }

    static class InArray {
        @Autowired
        Editor[] forms;
    }

    static class InOptional {
        @Autowired
        Optional<Form<String>> form;
    }

    static class Lazily {
        @Autowired
        @Lazy
        Editor editor;
    }

    record ByProvider(ObjectProvider<Editor> editors, ObjectFactory<Toolbar> toolbars, Workscopes workscopes) {}

    record ByQualifier(@Qualifier("plainForm") Form<String> form) {}

    record ByName(Form<String> plainForm) {}

    record ByOtherGenerics(List<Form<Integer>> forms) {}

    static class Saver {
        @Autowired
        UnitOfWork unit;
    }

    @Configuration(proxyBeanMethods = false)
    static class MenuConfiguration {
        @Bean
        Plain menu(Editor editor) {
            return new Plain();
        }
    }

    @Scope("prototype")
    static class Button {
        @Autowired
        Editor editor;
    }

    @Scope("prototype")
    static class Toolbar {
        @Autowired
        Button button;
    }

    static class Window {
        @Autowired
        Toolbar toolbar;
    }

    @ViewModelScope
    static class Wizard {
        @Autowired
        Toolbar toolbar;

        @Autowired
        @Lazy
        Editor editor;

        @Autowired
        UnitOfWork unit;
    }

    @MethodCallScope
    static class Job {
        @Autowired
        Editor editor;
    }

    @ViewModelScope
    static class JobScreen {
        @Autowired
        Job job;
    }

    record JobRunner(Job job) {}
}
