package io.github.workscope.internal.beans;

import io.github.workscope.internal.transaction.Propagations;
import java.lang.reflect.Method;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Finds and edits the advice on a Spring proxy. */
final class Advice {

    private Advice() {}

    /** Returns the bean if advice can be added to it, and a new proxy around it otherwise. */
    static Advised proxyFor(Object bean, @Nullable ClassLoader classLoader) {
        if (bean instanceof Advised advised && !advised.isFrozen()) {
            return advised;
        }
        ProxyFactory factory = new ProxyFactory(bean);
        factory.setProxyTargetClass(true);
        return (Advised) factory.getProxy(classLoader);
    }

    static int indexOf(Advised proxy, Class<?> adviceType) {
        Advisor[] advisors = proxy.getAdvisors();
        for (int i = 0; i < advisors.length; i++) {
            if (adviceType.isInstance(advisors[i].getAdvice())) {
                return i;
            }
        }
        return -1;
    }

    /** Adds a scope's advice just outside the transaction's, or else inside all the advice that is there. */
    static void addScope(Advised proxy, Advisor scope) {
        int transaction = indexOf(proxy, TransactionInterceptor.class);
        proxy.addAdvisor(transaction < 0 ? proxy.getAdvisorCount() : transaction, scope);
    }

    static void move(Advised proxy, int from, int to) {
        Advisor advisor = proxy.getAdvisors()[from];
        proxy.removeAdvisor(from);
        proxy.addAdvisor(to, advisor);
    }

    static Advisor where(BiPredicate<Method, Class<?>> applies, MethodInterceptor advice) {
        return new DefaultPointcutAdvisor(
                new StaticMethodMatcherPointcut() {
                    @Override
                    public boolean matches(Method method, Class<?> targetClass) {
                        return applies.test(method, targetClass);
                    }
                },
                advice);
    }

    /** Reads what {@code @Transactional} says about a proxy's methods, as its own advice does. */
    static Declarations declarations(Advised proxy, BeanFactory beanFactory) {
        int index = indexOf(proxy, TransactionInterceptor.class);
        TransactionAttributeSource source = index < 0
                ? null
                : ((TransactionInterceptor) proxy.getAdvisors()[index].getAdvice()).getTransactionAttributeSource();
        Class<?> targetClass = ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(proxy));
        if (source == null) {
            return method -> null;
        }
        // Managers may not be defined yet when a proxy is made.
        Supplier<String> classQualifier = SingletonSupplier.of(() -> managerNamedBy(targetClass, beanFactory));
        return method -> {
            TransactionAttribute declared = source.getTransactionAttribute(method, targetClass);
            return declared == null
                            || StringUtils.hasText(declared.getQualifier())
                            || classQualifier.get().isEmpty()
                    ? declared
                    : Propagations.withQualifier(declared, classQualifier.get());
        };
    }

    /** Spring takes a class's {@code @Qualifier} for the name of its manager, if there is such a manager. */
    private static String managerNamedBy(Class<?> type, BeanFactory beanFactory) {
        String qualifier = BeanFactoryAnnotationUtils.getQualifierValue(type);
        return StringUtils.hasText(qualifier)
                        && beanFactory instanceof ListableBeanFactory beans
                        && !BeanFactoryAnnotationUtils.qualifiedBeansOfType(beans, TransactionManager.class, qualifier)
                                .isEmpty()
                ? qualifier
                : "";
    }

    /** What {@code @Transactional} says about a bean's methods. */
    @FunctionalInterface
    interface Declarations {
        @Nullable
        TransactionAttribute of(Method method);
    }
}
