package io.github.workscope.internal.beans;

import io.github.workscope.UnitOfWork;
import io.github.workscope.internal.handles.ScreenHandle;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.Streams;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.SpringProxy;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.orm.jpa.EntityManagerProxy;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Ties what is injected into a scoped bean to its scope. In a screen, a listener that holds the raw {@code this} still
 * reaches the screen's session. In any scope, what a provider makes belongs to that scope.
 */
final class BoundBeans {

    private final ScopeRegistry registry;
    private final Map<Class<?>, List<Field>> fields = new ConcurrentHashMap<>();

    BoundBeans(ScopeRegistry registry) {
        this.registry = registry;
    }

    /** Binds a bean that {@link UnitOfWork#getBean} returns, proxied already or not. */
    Object bindAny(Object bean, Class<?> wanted, ScreenOperation screen) {
        if (ScreenAdvice.handleOf(bean) != null) {
            return bean;
        }
        boolean subclassable = !Modifier.isFinal(bean.getClass().getModifiers());
        return subclassable || wanted.isInterface() ? proxy(bean, new Binding(screen, null, registry)) : bean;
    }

    /** Binds a dependency of the bean that is being built, if it is being built for a scope. */
    @Nullable
    Object bind(@Nullable Object dependency, @Nullable String beanName) {
        Frame frame = registry.current();
        Frame.Maker maker = frame == null ? null : frame.maker();
        boolean provider = dependency instanceof ObjectFactory<?>;
        if (maker == null
                || dependency == null
                || !(provider || maker.operation().isScreen())
                || isBound(dependency)) {
            return dependency;
        }
        if (provider && dependency.getClass().getName().startsWith("org.springframework.")) {
            return proxy(
                    dependency, new Binding(maker.operation(), Objects.requireNonNullElse(beanName, ""), registry));
        }
        boolean proxied = dependency instanceof SpringProxy || dependency instanceof EntityManagerProxy;
        return maker.operation().isScreen() && (proxied || registry.hosts().binds(dependency))
                ? proxy(dependency, new Binding(maker.operation(), null, registry))
                : dependency;
    }

    /** Binds what was injected into fields and through setters. */
    void bindFields(Object bean, String beanName) {
        Frame frame = registry.current();
        if (frame == null || frame.maker() == null) {
            return;
        }
        for (Field field : fields.computeIfAbsent(bean.getClass(), BoundBeans::referenceFields)) {
            Object value = ReflectionUtils.getField(field, bean);
            Object bound = bind(value, beanName);
            if (bound != value && field.getType().isInstance(bound)) {
                ReflectionUtils.setField(field, bean, bound);
            }
        }
    }

    private static List<Field> referenceFields(Class<?> type) {
        List<Field> found = new ArrayList<>();
        if (!type.isRecord() && !type.isHidden()) {
            ReflectionUtils.doWithFields(
                    type,
                    found::add,
                    field -> !Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive()
                            && field.trySetAccessible());
        }
        return found;
    }

    private static boolean isBound(Object dependency) {
        if (Proxy.isProxyClass(dependency.getClass()) && Proxy.getInvocationHandler(dependency) instanceof Forwarding) {
            return true;
        }
        return dependency instanceof Advised proxy
                && (Advice.indexOf(proxy, Binding.class) >= 0 || Advice.indexOf(proxy, ScreenAdvice.class) >= 0);
    }

    private static Object proxy(Object target, Binding binding) {
        Class<?> type = target.getClass();
        if (binding.provided != null || Modifier.isFinal(type.getModifiers())) {
            // Every screen has several of these, and a bare JDK proxy is a small fraction of the size of Spring's.
            Class<?>[] interfaces = binding.provided != null
                    ? new Class<?>[] {target instanceof ObjectProvider ? ObjectProvider.class : ObjectFactory.class}
                    : ClassUtils.getAllInterfaces(target);
            return forward(target, interfaces, binding);
        }
        ProxyFactory factory = new ProxyFactory();
        factory.setTarget(target);
        factory.setProxyTargetClass(true);
        factory.addAdvice(binding);
        return factory.getProxy(type.getClassLoader());
    }

    private static Object forward(Object target, Class<?>[] interfaces, Binding binding) {
        return Proxy.newProxyInstance(target.getClass().getClassLoader(), interfaces, new Forwarding(target, binding));
    }

    /**
     * Enters a scope for a call on a dependency.
     *
     * @param provided the bean that holds the dependency, if that is a provider
     */
    private record Binding(Operation operation, @Nullable String provided, ScopeRegistry registry)
            implements MethodInterceptor {

        @Override
        public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
            return run(invocation.getMethod(), invocation::proceed);
        }

        @Nullable
        Object run(Method method, Body<@Nullable Object, Throwable> call) throws Throwable {
            if (ReflectionUtils.isObjectMethod(method)
                    || method.getDeclaringClass().getPackageName().startsWith("org.springframework.aop")) {
                return call.run();
            }
            Body<@Nullable Object, Throwable> body = provided == null ? call : () -> provide(call);
            // Inside its own screen the dependency is left alone, so that it can join an independent transaction.
            ScreenHandle outside = screenToEnter();
            return outside == null ? body.run() : outside.invoke(() -> Streams.settle(body.run()));
        }

        /** The screen that the dependency belongs to, unless this thread is working for it already. */
        @Nullable
        ScreenHandle screenToEnter() {
            return operation instanceof ScreenOperation screen
                            && !ScreenHandle.of(screen).isNearest()
                    ? ScreenHandle.of(screen)
                    : null;
        }

        private @Nullable Object provide(Body<@Nullable Object, Throwable> call) throws Throwable {
            Frame frame = registry.current();
            return frame != null && (frame.screen() == operation || frame.call() == operation)
                    ? frame.making(new Frame.Maker(operation, provided), call)
                    : call.run();
        }
    }

    private record Forwarding(Object target, Binding binding) implements InvocationHandler {

        @Override
        public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
                throws Throwable {
            if (ReflectionUtils.isEqualsMethod(method) && arguments != null && arguments[0] == proxy) {
                return true;
            }
            @Nullable Object[] given = arguments == null ? new Object[0] : arguments;
            Object result = binding.run(method, () -> AopUtils.invokeJoinpointUsingReflection(target, method, given));
            if (result == target && method.getReturnType().isInstance(proxy)) {
                return proxy;
            }
            // A query made from outside the screen is run from outside it too.
            boolean query = target instanceof EntityManagerProxy
                    && method.getName().startsWith("create")
                    && method.getName().endsWith("Query");
            return query && result != null && binding.screenToEnter() != null
                    ? forward(result, ClassUtils.getAllInterfaces(result), binding)
                    : result;
        }
    }
}
