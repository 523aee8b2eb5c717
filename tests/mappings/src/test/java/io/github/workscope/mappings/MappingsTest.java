package io.github.workscope.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MappingsTest {

    @Test
    void screensStoreWhatPlainHibernateStores() throws Exception {
        Settings settings = Settings.fromSystemProperties();
        Report report = new Run(settings).execute();
        System.out.println(report.summary());

        assertThat(report.failures())
                .withFailMessage("%sExamples are in %s", report.summary(), settings.report())
                .isZero();
        if (settings.shapes().equals(Catalogue.shapes())) {
            assertThat(report.skippedShare())
                    .as("share of scripts that prove nothing")
                    .isLessThan(0.1);
        }
    }
}
