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
        assertThat(run(
                        new Variant(Variant.Ids.UUID, false, true, Engine.H2, true),
                        "ToOne.ManyToOneByNaturalKey",
                        Check.PREVIEW,
                        10_000))
                .containsSubsequence("Root4.target = null", "remove(Target1)", "remove(Root4)", "preview");
    }

    @Test
    void droppedDeletionBringsBackWhatItsUnloadedLinksHold() throws SQLException {
        assertThat(run(
                        new Variant(Variant.Ids.UUID, true, false, Engine.H2, true),
                        "ManyToManys.Friends",
                        Check.REFRESH_OVERLAPPING,
                        17_000))
                .containsSubsequence("remove(Root11)", "remove(Root4)", "TAKE_THEIRS(Root6)");
    }

    /** Runs a script that must give no finding, and returns its steps. */
    private static String run(Variant variant, String shapeName, Check check, int seed) throws SQLException {
        try (Application application = new Application(variant, List.of(shapeName))) {
            Shape shape = application.shapes.get(0);
            Trial trial =
                    new Trial(application, application.workscopes, shape, Scripts.draw(shape, check, variant, seed));

            assertThat(trial.run(check)).isNull();
            return String.join("\n", trial.log);
        }
    }
}
