package io.github.workscope.internal.transaction;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.hibernate.Filters;
import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.registry.Operation;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import org.hibernate.boot.spi.SessionFactoryOptions;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * What an application has added to its transaction manager. A scope opens its own session, and a screen begins few
 * transactions, so it would skip those additions if it did not look for them.
 */
final class ManagerTraits {

    private final JpaTransactionManager manager;
    private final boolean overridesBegin;
    private final @Nullable Method createSession;

    ManagerTraits(JpaTransactionManager manager) {
        this.manager = manager;
        this.overridesBegin = overridden(manager, "doBegin") != null
                || overridden(manager, "prepareSynchronization") != null
                || overridden(manager.getJpaDialect(), "beginTransaction") != null;
        this.createSession = overridden(manager, "createEntityManagerForTransaction");
    }

    /** Tells whether the application's code runs when a transaction begins, and so may restrict what it reads. */
    boolean preparesTransactions() {
        return overridesBegin || !manager.getTransactionExecutionListeners().isEmpty();
    }

    /** Gives a scope's session what the manager would have given one of its own, or fails if that cannot be copied. */
    void imitate(ScopedSession session, Operation operation) {
        if (createSession == null) {
            return;
        }
        try (EntityManager made =
                (EntityManager) Objects.requireNonNull(ReflectionUtils.invokeMethod(createSession, manager))) {
            SessionImplementor model = made.unwrap(SessionImplementor.class);
            SessionFactoryOptions options = model.getFactory().getSessionFactoryOptions();
            if (model.getJdbcCoordinator().getLogicalConnection().isPhysicallyConnected()
                    || !Objects.equals(model.getTenantIdentifierValue(), session.getTenantIdentifierValue())
                    || isOwn(model.getJdbcSessionContext().getStatementInspector(), options.getStatementInspector())
                    || (options.getStatelessInterceptorImplementorSupplier() == null
                            && isOwn(model.getInterceptor(), options.getInterceptor()))) {
                throw new WorkscopeException(
                        operation + " cannot have a session like those of "
                                + manager.getClass().getName()
                                + ", whose createEntityManagerForTransaction runs SQL, or chooses a tenant, an interceptor or an inspector. The scope read and wrote nothing. Run that SQL in a TransactionExecutionListener's afterBegin, and set the others as Hibernate properties.");
            }
            Filters.of(model).replaceThoseOf(session);
            Map<String, Object> own = session.getProperties();
            model.getProperties().forEach((name, value) -> {
                if (!Objects.equals(value, own.get(name))) {
                    session.setProperty(name, value);
                }
            });
        }
    }

    /** Hibernate fills in a default of its own where the application has set nothing. */
    private static boolean isOwn(@Nullable Object option, @Nullable Object factorys) {
        return option != null
                && option != factorys
                && !option.getClass().getName().startsWith("org.hibernate.");
    }

    /** Returns a method if a class outside Spring has overridden it. */
    private static @Nullable Method overridden(Object bean, String name) {
        Method method = ReflectionUtils.findMethod(ClassUtils.getUserClass(bean), name, (Class<?>[]) null);
        if (method == null || method.getDeclaringClass().getName().startsWith("org.springframework.")) {
            return null;
        }
        ReflectionUtils.makeAccessible(method);
        return method;
    }
}
