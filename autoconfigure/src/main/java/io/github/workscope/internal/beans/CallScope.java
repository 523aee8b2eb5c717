package io.github.workscope.internal.beans;

import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.ScopeRegistry;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.Scope;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The {@code method-call} scope. It gives everyone the same proxy for a bean, and the proxy finds the current call's
 * instance. Post-processors see that proxy once and never the instances, so advice is applied once, outside the call, and
 * a scheduled method or a listener is registered once.
 */
final class CallScope implements Scope {

    private final ScopeRegistry registry;
    private final ConfigurableListableBeanFactory beanFactory;
    private final Map<String, Object> proxies = new ConcurrentHashMap<>();
    private final ReentrantLock creating = new ReentrantLock();

    CallScope(ScopeRegistry registry, ConfigurableListableBeanFactory beanFactory) {
        this.registry = registry;
        this.beanFactory = beanFactory;
    }

    /** Tells a bean's one proxy from its instances. */
    static boolean isProxy(Object bean) {
        return bean instanceof Advised proxy
                && (Advice.indexOf(proxy, Dispatch.class) >= 0
                        || (AopProxyUtils.getSingletonTarget(proxy) instanceof Advised inner && isProxy(inner)));
    }

    /** Post-processors add advice at the end, where it would never run. */
    static void keepDispatchLast(Advised proxy) {
        int index = Advice.indexOf(proxy, Dispatch.class);
        if (index >= 0) {
            Advice.move(proxy, index, proxy.getAdvisorCount() - 1);
        } else if (AopProxyUtils.getSingletonTarget(proxy) instanceof Advised inner) {
            keepDispatchLast(inner);
        }
    }

    @Override
    public Object get(String name, ObjectFactory<?> instances) {
        Object proxy = proxies.get(name);
        if (proxy != null) {
            return proxy;
        }
        creating.lock();
        try {
            proxy = proxies.get(name);
            if (proxy == null) {
                proxy = createProxy(name, instances);
                proxies.put(name, proxy);
            }
            return proxy;
        } finally {
            creating.unlock();
        }
    }

    @Override
    public @Nullable Object remove(String name) {
        return null;
    }

    @Override
    public void registerDestructionCallback(String name, Runnable callback) {
        call(Objects.requireNonNull(registry.current())).beans().onDestroy(name, callback);
    }

    private static Operation call(Frame frame) {
        return Objects.requireNonNull(frame.call());
    }

    @SuppressWarnings(
            "deprecation") // Its replacement would also run the init callbacks, on a proxy that has no instance.
    private Object createProxy(String name, ObjectFactory<?> instances) {
        Class<?> type = ClassUtils.getUserClass(Objects.requireNonNullElse(beanFactory.getType(name), Object.class));
        ProxyFactory factory = new ProxyFactory();
        factory.setTargetClass(type);
        factory.setProxyTargetClass(!type.isInterface());
        if (type.isInterface()) {
            factory.addInterface(type);
        }
        factory.addAdvice(new Dispatch(name, instances));
        return beanFactory.applyBeanPostProcessorsAfterInitialization(
                factory.getProxy(beanFactory.getBeanClassLoader()), name);
    }

    /** The end of a proxy's advice: calls the current call's instance, making it first if need be. */
    private final class Dispatch implements MethodInterceptor {

        private final String name;
        private final ObjectFactory<?> instances;

        Dispatch(String name, ObjectFactory<?> instances) {
            this.name = name;
            this.instances = instances;
        }

        @Override
        public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
            Method method = invocation.getMethod();
            if (ReflectionUtils.isToStringMethod(method)) {
                return "method-call bean '" + name + "'";
            }
            Frame frame = Objects.requireNonNull(registry.current());
            Operation call = call(frame);
            Object instance = call.beans().get(name);
            if (instance == null) {
                instance = frame.making(new Frame.Maker(call, null), instances::getObject);
                call.beans().put(name, instance);
            }
            Object result;
            try {
                // AopUtils would look for the bridged method again, which the proxy has just done.
                ReflectionUtils.makeAccessible(method);
                result = method.invoke(instance, invocation.getArguments());
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
            return result == instance && method.getReturnType().isInstance(proxies.get(name))
                    ? proxies.get(name)
                    : result;
        }
    }
}
