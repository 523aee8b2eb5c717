package io.github.workscope.test;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/**
 * Fails a Spring test that leaves a scope open, and says where the scope was opened. It then discards the leaked
 * screens, so that the next test starts clean. It also supplies {@link ScopeProbe} parameters.
 *
 * <pre>
 * &#64;SpringBootTest
 * &#64;ExtendWith(WorkscopeExtension.class)
 * class EditListTest { ... }
 * </pre>
 *
 * <p>It watches the whole application context, so tests that share one must not run in parallel.
 */
public final class WorkscopeExtension implements BeforeEachCallback, AfterEachCallback, ParameterResolver {

    private static final ExtensionContext.Namespace NAMESPACE =
            ExtensionContext.Namespace.create(WorkscopeExtension.class);

    /** JUnit calls this. */
    public WorkscopeExtension() {}

    @Override
    public void beforeEach(ExtensionContext context) {
        context.getStore(NAMESPACE)
                .put(ScopeProbe.class, ScopeProbe.watch(SpringExtension.getApplicationContext(context)));
    }

    @Override
    public void afterEach(ExtensionContext context) {
        ScopeProbe probe = context.getStore(NAMESPACE).remove(ScopeProbe.class, ScopeProbe.class);
        if (probe != null) {
            probe.close();
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == ScopeProbe.class;
    }

    @Override
    public ScopeProbe resolveParameter(ParameterContext parameter, ExtensionContext context) {
        ScopeProbe probe = context.getStore(NAMESPACE).get(ScopeProbe.class, ScopeProbe.class);
        if (probe == null) {
            throw new ParameterResolutionException(
                    "A ScopeProbe watches one test. Ask for it in a @Test, @BeforeEach or @AfterEach method.");
        }
        return probe;
    }
}
