package io.github.workscope.testdb;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class CrashablePostgresTest {

    @Test
    void aMissingInstallationSkipsATestButFailsItInContinuousIntegration() {
        assertThat(CrashablePostgres.missing(null)).isInstanceOf(TestAbortedException.class);
        assertThat(CrashablePostgres.missing("true")).isExactlyInstanceOf(IllegalStateException.class);
    }
}
