package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.conflicts.Basics.Stamped;
import io.github.workscope.testdb.Engine;
import io.github.workscope.testdb.TestDatabase;
import java.util.List;
import org.hibernate.Interceptor;
import org.hibernate.type.Type;
import org.junit.jupiter.api.Test;

/** A screen has an interceptor of its own, which must not displace the application's. */
class InterceptorTest extends WithAScreen {

    @Test
    void applicationsInterceptorSeesAndAltersWhatASaveWrites() {
        try (Application own = Application.mapping(
                List.of(Stamped.class),
                TestDatabase.create(Engine.H2),
                "spring.jpa.properties.hibernate.session_factory.interceptor=" + Stamping.class.getName())) {
            openScreen(own);
            Stamped note = load(given(new Stamped()));
            screen.run(() -> note.name = "quiet");

            screen.complete();

            assertThat(stored(note, "name, changed_by")).containsExactly("quiet admin");
        }
    }

    public static class Stamping implements Interceptor {
        @Override
        public boolean onFlushDirty(
                Object entity, Object id, Object[] state, Object[] loaded, String[] names, Type[] types) {
            state[List.of(names).indexOf("changedBy")] = "admin";
            return true;
        }
    }
}
