package io.github.workscope.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.testdb.Engine;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.util.ReflectionUtils;

/** Shows that the differential test can fail. */
class DetectionTest {

    @Test
    void lostEditIsFoundAndShrunkToOneEdit() throws SQLException {
        try (Application application = new Application(
                new Variant(Variant.Ids.SEQUENCE, true, false, Engine.H2), List.of("Elements.WordList"))) {
            Shape shape = application.shapes.get(0);
            Script script = new Script(
                    List.of(
                            new Edit(Edit.Kind.NEW, null, null, "Root", 1, 0),
                            new Edit(Edit.Kind.NEW, null, null, "Root", 2, 0)),
                    List.of(
                            new Edit(Edit.Kind.ADD, "Root1", "words", null, 3, 0),
                            new Edit(Edit.Kind.SET, "Root2", "name", null, 4, 0)),
                    List.of(new Edit(Edit.Kind.SET, "Root1", "name", null, 5, 0)),
                    List.of(),
                    true,
                    0);
            Case sound = new Case(application, application.workscopes, shape, Check.REPEATED_SAVES);
            Case faulty =
                    new Case(application, revertingBeforeSave(application.workscopes), shape, Check.REPEATED_SAVES);

            assertThat(sound.run(script)).isNull();
            Case.Result shrunk = faulty.shrink(faulty.run(script));

            assertThat(shrunk.finding().severity).isEqualTo(Finding.Severity.SILENT);
            assertThat(shrunk.trial().plan.mine).hasSize(1);
            assertThat(shrunk.trial().plan.stored).hasSize(1);
            assertThat(faulty.describe(shrunk, 0)).anyMatch(line -> line.startsWith("=> lacks word_list_root_words"));
        }
    }

    private static Workscopes revertingBeforeSave(Workscopes workscopes) {
        return proxy(Workscopes.class, (scopes, open, none) -> {
            UnitOfWork screen = workscopes.open();
            return proxy(UnitOfWork.class, (unit, method, arguments) -> {
                if (method.getName().equals("save")) {
                    screen.revert();
                }
                return ReflectionUtils.invokeMethod(method, screen, arguments);
            });
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
