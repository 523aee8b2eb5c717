package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.MethodCallScope;
import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class CallPropertiesTest {

    @Test
    void callBeanWithConfigurationPropertiesIsBoundOnEveryCall() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(WorkscopeAutoConfiguration.class))
                .withUserConfiguration(Binding.class, Greeter.class)
                .withPropertyValues("greeter.word=hello")
                .run(context -> {
                    Greeter greeter = context.getBean(Greeter.class);
                    greeter.setWord("for one call");
                    assertThat(greeter.getWord()).isEqualTo("hello");
                });
    }

    @EnableConfigurationProperties
    static class Binding {}

    @MethodCallScope
    @ConfigurationProperties("greeter")
    static class Greeter {
        private String word;

        public String getWord() {
            return word;
        }

        public void setWord(String word) {
            this.word = word;
        }
    }
}
