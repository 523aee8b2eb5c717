package io.github.workscope.internal.beans;

import org.springframework.aop.framework.Advised;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.resilience.retry.AbstractRetryInterceptor;

/** Puts a call's advice in order once every other post-processor has added its own: async, security, retry, scope. */
public final class AdviceOrder implements BeanPostProcessor {

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof Advised proxy && !proxy.isFrozen()) {
            int scope = Math.max(Advice.indexOf(proxy, CallAdvice.class), Advice.indexOf(proxy, ScreenAdvice.class));
            int retry = scope < 0 ? -1 : Advice.indexOf(proxy, AbstractRetryInterceptor.class);
            if (retry >= 0) {
                Advice.move(proxy, retry, retry < scope ? scope - 1 : scope);
            }
            if (scope >= 0) {
                CallScope.keepDispatchLast(proxy);
            }
        }
        return bean;
    }
}
