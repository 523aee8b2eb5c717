package io.github.workscope.internal.beans;

import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.screen.Joiner;
import io.github.workscope.internal.screen.ScreenSessions;
import io.github.workscope.internal.spi.Body;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.data.domain.Persistable;
import org.springframework.data.repository.CrudRepository;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** Sits just outside Spring's transaction advice, to tell a screen where a transaction that joins it begins and ends. */
record JoinAdvice(ScopeRegistry registry, Advice.Declarations declarations) implements MethodInterceptor {

    private static final String SPRING_DATA = "org.springframework.data.";

    static void addTo(Advised proxy, ScopeRegistry registry, BeanFactory beanFactory) {
        int index = Advice.indexOf(proxy, TransactionInterceptor.class);
        if (index >= 0 && !proxy.isFrozen() && Advice.indexOf(proxy, JoinAdvice.class) < 0) {
            Pointcut pointcut = proxy.getAdvisors()[index] instanceof PointcutAdvisor advisor
                    ? advisor.getPointcut()
                    : Pointcut.TRUE;
            proxy.addAdvisor(
                    index,
                    new DefaultPointcutAdvisor(
                            pointcut, new JoinAdvice(registry, Advice.declarations(proxy, beanFactory))));
        }
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        ScreenSessions sessions = Calls.joinable(registry.current());
        TransactionAttribute declared = sessions == null ? null : declarations.of(invocation.getMethod());
        if (sessions == null) {
            return invocation.proceed();
        }
        Object target = invocation.getThis();
        boolean repository = target != null && isSpringData(target.getClass());
        if (repository && invocation.getMethod().getReturnType() == Stream.class && !sessions.isSaving()) {
            sessions.expectStream();
        }
        if (declared == null) {
            return invocation.proceed();
        }
        Body<@Nullable Object, Throwable> body =
                () -> repository && removeUnsaved(invocation, sessions) ? null : invocation.proceed();
        if (sessions.isSaving()) {
            return body.run();
        }
        boolean builtIn = repository
                && (declared.isReadOnly() || isSpringData(invocation.getMethod().getDeclaringClass()));
        return sessions.join(declared, builtIn ? Joiner.REPOSITORY : Joiner.SERVICE, body);
    }

    private static boolean isSpringData(@Nullable Class<?> type) {
        return type != null && (type.getName().startsWith(SPRING_DATA) || isSpringData(type.getSuperclass()));
    }

    /** Takes over the deletion of entities that Spring Data takes for new. Tells whether that leaves the repository nothing to do. */
    private static boolean removeUnsaved(MethodInvocation invocation, ScreenSessions sessions) {
        Method method = invocation.getMethod();
        Object argument = invocation.getArguments().length == 1 ? invocation.getArguments()[0] : null;
        if (method.getName().equals("deleteAll")
                && argument instanceof Iterable<?> entities
                && method.getParameterTypes()[0] == Iterable.class) {
            List<Object> stored = new ArrayList<>();
            entities.forEach(stored::add);
            stored.removeIf(entity -> removeIfUnsaved(entity, sessions));
            invocation.getArguments()[0] = stored;
        } else if (method.getName().equals("deleteAll")
                && method.getParameterCount() == 0
                && sessions.previewsQueries()
                && !sessions.isSaving()
                && invocation.getThis() instanceof CrudRepository<?, ?> repository) {
            repository.findAll().forEach(entity -> removeIfUnsaved(entity, sessions));
        }
        return method.getName().equals("delete")
                && method.getReturnType() == void.class
                && argument != null
                && removeIfUnsaved(argument, sessions);
    }

    private static boolean removeIfUnsaved(@Nullable Object entity, ScreenSessions sessions) {
        return entity != null
                && sessions.removeIfUnsaved(
                        entity, entity instanceof Persistable<?> persistable && persistable.isNew());
    }
}
