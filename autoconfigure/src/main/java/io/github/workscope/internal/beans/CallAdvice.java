package io.github.workscope.internal.beans;

import io.github.workscope.internal.transaction.Propagations;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Pointcut;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.DynamicMethodMatcherPointcut;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ReflectionUtils;

/** Makes a bean's methods calls. */
final class CallAdvice implements MethodInterceptor {

    private final String beanName;
    private final Calls calls;
    private final Advice.Declarations declarations;
    private final MethodInterceptor entryAdvice;
    private final Map<Method, EntryPoint> entryPoints = new ConcurrentHashMap<>();

    private CallAdvice(String beanName, Calls calls, Advice.Declarations declarations) {
        this.beanName = beanName;
        this.calls = calls;
        this.declarations = declarations;
        this.entryAdvice = calls.entryAdvice((method, type) -> entryPoint(method).attribute);
    }

    static void addTo(Advised proxy, String beanName, Predicate<Method> isCall, Calls calls, BeanFactory beanFactory) {
        Advice.Declarations declarations = Advice.declarations(proxy, beanFactory);
        Predicate<Method> applies = method -> !ReflectionUtils.isObjectMethod(method) && isCall.test(method);
        Advice.addScope(
                proxy,
                Advice.where((method, type) -> applies.test(method), new CallAdvice(beanName, calls, declarations)));

        // Where the call has begun the transaction itself, the entry advice takes the place of Spring's.
        int index = Advice.indexOf(proxy, TransactionInterceptor.class);
        if (index >= 0) {
            MethodInterceptor transaction = (MethodInterceptor) proxy.getAdvisors()[index].getAdvice();
            proxy.removeAdvisor(index);
            Pointcut unlessAtEntry = new DynamicMethodMatcherPointcut() {
                @Override
                public boolean matches(Method method, Class<?> type) {
                    return declarations.of(method) != null;
                }

                @Override
                public boolean matches(Method method, Class<?> type, @Nullable Object... arguments) {
                    return calls.entryStatus() == null || !applies.test(method);
                }
            };
            proxy.addAdvisor(index, new DefaultPointcutAdvisor(unlessAtEntry, transaction));
        }
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        EntryPoint entryPoint = entryPoint(invocation.getMethod());
        return calls.<@Nullable Object, Throwable>run(
                entryPoint.name,
                entryPoint.attribute,
                () -> calls.entryStatus() == null ? invocation.proceed() : entryAdvice.invoke(invocation));
    }

    private EntryPoint entryPoint(Method method) {
        EntryPoint known = entryPoints.get(method);
        return known != null ? known : entryPoints.computeIfAbsent(method, this::inspect);
    }

    private EntryPoint inspect(Method method) {
        Results.checkNotReactive(beanName, method);
        TransactionAttribute declared = declarations.of(method);
        return new EntryPoint(
                beanName + "." + method.getName(),
                declared == null ? Calls.PLAIN : Propagations.rollingBackOnAnything(declared));
    }

    private record EntryPoint(String name, TransactionAttribute attribute) {}
}
