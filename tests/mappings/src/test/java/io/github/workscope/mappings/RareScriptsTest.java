package io.github.workscope.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.testdb.Engine;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Scripts that need a variant and a seed which the default run does not have. */
class RareScriptsTest {

    @Test
    void draftDeletesARowAfterTheTargetOfItsUnreadLink() throws SQLException {
        Variant variant = new Variant(Variant.Ids.UUID, false, true, Engine.H2, true);
        try (Application application = new Application(variant, List.of("ToOne.ManyToOneByNaturalKey"))) {
            Shape shape = application.shapes.get(0);
            Trial trial = new Trial(
                    application, application.workscopes, shape, Scripts.draw(shape, Check.PREVIEW, variant, 10_000));

            assertThat(trial.run(Check.PREVIEW)).isNull();
            assertThat(String.join("\n", trial.log))
                    .containsSubsequence("Root4.target = null", "remove(Target1)", "remove(Root4)", "preview");
        }
    }
}
