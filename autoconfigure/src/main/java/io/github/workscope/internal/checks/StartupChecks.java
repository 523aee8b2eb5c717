package io.github.workscope.internal.checks;

import io.github.workscope.internal.beans.ConfiguredCalls;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ClassUtils;

/**
 * Runs the checks. It is a post-processor only for the moment at which Spring creates those: after the last change to the
 * definitions, and before the first ordinary bean. What only instances can tell is checked once the singletons exist.
 */
public final class StartupChecks
        implements BeanPostProcessor, PriorityOrdered, InitializingBean, SmartInitializingSingleton {

    private static final Pattern OWN_CLASSES =
            Pattern.compile("io\\.github\\.workscope\\.(autoconfigure|internal|web|desktop|observability)\\..*");

    private static final String FACTORY = "jakarta.persistence.EntityManagerFactory";

    private final ConfigurableListableBeanFactory beanFactory;
    private final BoundProperties<?> properties;
    private final ConfiguredCalls configured;
    private final Set<String> exempt;

    private final boolean autoConfigured;

    /** Creates the bean. */
    public StartupChecks(
            ConfigurableApplicationContext context,
            BoundProperties<?> properties,
            ConfiguredCalls configured,
            List<String> exempt) {
        this.beanFactory = context.getBeanFactory();
        this.properties = properties;
        this.configured = configured;
        this.exempt = Set.copyOf(exempt);
        this.autoConfigured = context.getEnvironment()
                .getProperty(EnableAutoConfiguration.ENABLED_OVERRIDE_PROPERTY, Boolean.class, true);
    }

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public void afterPropertiesSet() {
        Definitions beans = new Definitions(beanFactory);
        ScopeNameCheck names = new ScopeNameCheck(beans);
        ConfiguredCallCheck calls = new ConfiguredCallCheck(beans, configured);
        List<Problem> problems = new ArrayList<>(properties.problems());
        HibernateVersionCheck.of(beanFactory.getBeanClassLoader()).ifPresent(problems::add);
        problems.addAll(names.taken());
        problems.addAll(names.misspelt());
        // An application with no scoped bean does not pay for reading its classes.
        if (!beans.scoped().isEmpty()) {
            problems.addAll(new CaptiveCheck(beans, exempt).problems());
            beans.scoped().forEach(bean -> problems.addAll(new ScopedClassCheck(beans, bean).problems()));
        }
        problems.addAll(calls.unproxyable());
        problems.removeIf(this::isExempt);
        // An entry may yet match the class behind a @Bean method, unless the start ends here anyway.
        problems.addAll(problems.isEmpty() || !isWholeApplication() ? calls.unknown() : calls.unmatched());
        report(problems);
    }

    @Override
    public void afterSingletonsInstantiated() {
        Definitions beans = new Definitions(beanFactory);
        List<Problem> problems = new ArrayList<>(new ScopeNameCheck(beans).taken());
        new ConfiguredCallCheck(beans, configured).warnOfControllers();
        if (isWholeApplication()) {
            problems.addAll(new ConfiguredCallCheck(beans, configured).unmatched());
        }
        if (usesScopes(beans) && ClassUtils.isPresent(FACTORY, beanFactory.getBeanClassLoader())) {
            problems.addAll(TransactionManagerCheck.of(beanFactory));
        }
        problems.removeIf(this::isExempt);
        report(problems);
    }

    /** A test slice, or a test without JPA, leaves out beans, so an entry that matches none of the rest is no mistake there. */
    private boolean isWholeApplication() {
        ClassLoader loader = beanFactory.getBeanClassLoader();
        return autoConfigured
                && ClassUtils.isPresent(FACTORY, loader)
                && beanFactory.getBeanNamesForType(ClassUtils.resolveClassName(FACTORY, loader), true, false).length
                        > 0;
    }

    private boolean usesScopes(Definitions beans) {
        return !beans.scoped().isEmpty()
                || !configured.types().isEmpty()
                || !configured.annotations().isEmpty()
                || Stream.of(beanFactory.getDependentBeans("workscopes"))
                        .anyMatch(bean -> beans.names().contains(bean) && !isOurOwn(beans.definition(bean)));
    }

    private static boolean isOurOwn(BeanDefinition definition) {
        Method factory = definition instanceof RootBeanDefinition root ? root.getResolvedFactoryMethod() : null;
        String declarer = factory == null
                ? definition.getBeanClassName()
                : factory.getDeclaringClass().getName();
        return declarer != null && OWN_CLASSES.matcher(declarer).matches();
    }

    private boolean isExempt(Problem problem) {
        return problem.bean() != null && exempt.contains(Definitions.givenName(problem.bean()));
    }

    private static void report(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw StartupCheckException.of(problems);
        }
    }
}
