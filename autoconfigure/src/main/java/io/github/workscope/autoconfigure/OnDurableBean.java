package io.github.workscope.autoconfigure;

import io.github.workscope.internal.drafts.ViewModels;
import java.util.Arrays;
import java.util.Objects;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Matches if any bean is {@code @Durable}. */
final class OnDurableBean extends SpringBootCondition implements ConfigurationCondition {

    @Override
    public ConfigurationPhase getConfigurationPhase() {
        return ConfigurationPhase.REGISTER_BEAN;
    }

    @Override
    public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        ConfigurableListableBeanFactory beanFactory = Objects.requireNonNull(context.getBeanFactory());
        boolean found =
                Arrays.stream(beanFactory.getBeanDefinitionNames()).anyMatch(new ViewModels(beanFactory)::isMarked);
        return new ConditionOutcome(found, found ? "a bean is @Durable" : "no bean is @Durable");
    }
}
