package io.github.workscope.internal.beans;

import io.github.workscope.internal.handles.RootedScreen;
import io.github.workscope.internal.handles.ScreenHandle;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.Streams;
import io.github.workscope.internal.transaction.Propagations;
import java.lang.reflect.Method;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.ReflectionUtils;

/** Makes each call on one view model enter its screen, and a read-write {@code @Transactional} method save it. */
record ScreenAdvice(ScreenHandle handle, String beanName, Advice.Declarations declarations)
        implements MethodInterceptor {

    static void addTo(Advised proxy, String beanName, ScreenHandle handle, BeanFactory beanFactory) {
        Advice.addScope(
                proxy,
                new DefaultPointcutAdvisor(
                        new ScreenAdvice(handle, beanName, Advice.declarations(proxy, beanFactory))));
    }

    static @Nullable ScreenHandle handleOf(Object bean) {
        int index = bean instanceof Advised proxy ? Advice.indexOf(proxy, ScreenAdvice.class) : -1;
        return index < 0 ? null : ((ScreenAdvice) ((Advised) bean).getAdvisors()[index].getAdvice()).handle;
    }

    /** Tells whether a declaration on a view model's method makes it a save. */
    static boolean isSave(@Nullable TransactionAttribute declared) {
        return declared != null
                && !declared.isReadOnly()
                && Propagations.joins(declared)
                && declared.getPropagationBehavior() != TransactionDefinition.PROPAGATION_SUPPORTS;
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Method method = invocation.getMethod();
        if (ReflectionUtils.isObjectMethod(method)) {
            return invocation.proceed();
        }
        if (closesScreen(invocation)) {
            // The view model's own close() runs once, when the screen destroys it.
            handle.close();
            return null;
        }
        Results.checkNotReactive(beanName, method);
        for (Object argument : invocation.getArguments()) {
            handle.operation().keeper().checkUsable(argument);
        }
        TransactionAttribute declared = declarations.of(method);
        Body<@Nullable Object, Throwable> body = () -> Streams.settle(invocation.proceed());
        if (declared == null || !isSave(declared)) {
            return handle.invoke(body);
        }
        TransactionAttribute rules = Propagations.rollingBackOnAnything(declared);
        Body<@Nullable Object, Throwable> work = () -> Results.checkNotFailed(body.run(), rules, handle);
        return handle.invoke(() -> handle.save(rules, work));
    }

    private boolean closesScreen(MethodInvocation invocation) {
        return invocation.getMethod().getName().equals("close")
                && invocation.getMethod().getParameterCount() == 0
                && invocation.getThis() instanceof AutoCloseable
                && handle instanceof RootedScreen<?> rooted
                && rooted.isRoot(((ProxyMethodInvocation) invocation).getProxy());
    }
}
