package io.github.workscope.conflicts;

import io.github.workscope.testdb.Engine;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a class's tests on each database. Reports number the runs: 1 is PostgreSQL, 2 is MariaDB and 3 is H2. */
@ParameterizedClass
@EnumSource(Engine.class)
abstract class OnEveryEngine extends WithAScreen {

    @Parameter
    Engine engine;

    @BeforeEach
    void openScreenOnEngine() {
        openScreen(Application.on(engine));
    }
}
