package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.conflicts.Basics.Note;
import io.github.workscope.testdb.Engine;
import io.github.workscope.testdb.TestDatabase;
import java.util.Locale;
import org.hibernate.Interceptor;
import org.hibernate.type.Type;
import org.junit.jupiter.api.Test;

/** A screen has an interceptor of its own, which must not displace the application's. */
class InterceptorTest extends WithAScreen {

    @Test
    void applicationsInterceptorSeesAndAltersWhatASaveWrites() {
        try (Application own = Application.mapping(
                Note.class,
                TestDatabase.create(Engine.H2),
                "spring.jpa.properties.hibernate.session_factory.interceptor=" + Shouting.class.getName())) {
            openScreen(own);
            Note note = load(given(new Note()));
            screen.run(() -> note.name = "quiet");

            screen.complete();

            assertThat(stored(note, "name")).containsExactly("QUIET");
        }
    }

    public static class Shouting implements Interceptor {
        @Override
        public boolean onFlushDirty(
                Object entity, Object id, Object[] state, Object[] loaded, String[] names, Type[] types) {
            state[0] = state[0].toString().toUpperCase(Locale.ROOT);
            return true;
        }
    }
}
