package io.github.workscope.internal.beans;

import io.github.workscope.internal.transaction.Propagations;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ReflectionUtils;

/** Makes a bean's methods calls. */
final class CallAdvice implements MethodInterceptor {

    private final String beanName;
    private final Calls calls;
    private final Advice.Declarations declarations;
    private final Map<Method, EntryPoint> entryPoints = new ConcurrentHashMap<>();

    private CallAdvice(String beanName, Calls calls, Advice.Declarations declarations) {
        this.beanName = beanName;
        this.calls = calls;
        this.declarations = declarations;
    }

    static void addTo(Advised proxy, String beanName, Predicate<Method> isCall, Calls calls) {
        Advice.Declarations declarations = Advice.declarations(proxy);
        Predicate<Method> applies = method -> !ReflectionUtils.isObjectMethod(method) && isCall.test(method);
        Advice.addScope(
                proxy,
                Advice.where((method, type) -> applies.test(method), new CallAdvice(beanName, calls, declarations)));

        // The call has begun the new transaction already. Spring's advice joins any other kind, and can stay.
        int index = Advice.indexOf(proxy, TransactionInterceptor.class);
        if (index >= 0) {
            MethodInterceptor transaction = (MethodInterceptor) proxy.getAdvisors()[index].getAdvice();
            proxy.removeAdvisor(index);
            proxy.addAdvisor(
                    index,
                    Advice.where(
                            (method, type) -> {
                                TransactionAttribute declared = declarations.of(method);
                                return declared != null
                                        && !(applies.test(method)
                                                && declared.getPropagationBehavior()
                                                        == TransactionDefinition.PROPAGATION_REQUIRES_NEW);
                            },
                            transaction));
        }
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        EntryPoint entryPoint = entryPoints.get(invocation.getMethod());
        if (entryPoint == null) {
            entryPoint = entryPoints.computeIfAbsent(invocation.getMethod(), this::inspect);
        }
        return calls.<@Nullable Object, Throwable>run(entryPoint.name, entryPoint.attribute, invocation::proceed);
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
