package io.github.workscope.web.internal;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.web.servlet.support.RequestContextUtils;

/**
 * Spring MVC asks one bean, by name, for extra form fields, and Spring Security uses it for its CSRF field. This gives
 * the name to {@link ScreenFields}, and keeps the earlier bean for it to call.
 */
public final class ScreenFieldsRegistrar implements BeanDefinitionRegistryPostProcessor {

    private static final String NAME = RequestContextUtils.REQUEST_DATA_VALUE_PROCESSOR_BEAN_NAME;
    private static final String EARLIER = "workscopeEarlierRequestDataValueProcessor";

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        if (registry.containsBeanDefinition(EARLIER)) {
            // An application that was processed ahead of time has both definitions already.
            return;
        }
        RuntimeBeanReference earlier = null;
        if (registry.containsBeanDefinition(NAME)) {
            BeanDefinition definition = registry.getBeanDefinition(NAME);
            registry.removeBeanDefinition(NAME);
            registry.registerBeanDefinition(EARLIER, definition);
            earlier = new RuntimeBeanReference(EARLIER);
        }
        RootBeanDefinition fields = new RootBeanDefinition(ScreenFields.class);
        fields.getConstructorArgumentValues().addIndexedArgumentValue(0, earlier);
        fields.setAutowireCandidate(false);
        fields.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
        registry.registerBeanDefinition(NAME, fields);
    }
}
