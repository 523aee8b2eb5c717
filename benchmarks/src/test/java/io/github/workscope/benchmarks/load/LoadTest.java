package io.github.workscope.benchmarks.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The short form of each scenario. */
class LoadTest {

    private static final Duration SHORT = Duration.ofSeconds(1);

    @Test
    void manyOpenScreensShareTwoConnectionsAndAllSave() throws Exception {
        assertPassed(ManyScreens.run(500));
    }

    @Test
    void editsComeThroughEveryFault() throws Exception {
        assertPassed(
                Runtime.version().feature() < 21
                        ? MixedWork.onPlatformThreads(64, SHORT)
                        : MixedWork.onVirtualThreads(64, SHORT));
    }

    @Test
    void killedProcessLosesNoUpdateAndLeavesNoHalfSave() throws Exception {
        assumeTrue(
                SampleProcess.findJar().isPresent() || "true".equals(System.getenv("CI")),
                "The sample has not been packaged in this build");

        assertPassed(TwoProcesses.run(SHORT));
    }

    @Test
    void draftsComeThroughAKilledProcessAndARestartOfTheDatabase() throws Exception {
        assumeTrue(
                SampleProcess.findJar().isPresent() || "true".equals(System.getenv("CI")),
                "The sample has not been packaged in this build");

        assertPassed(TravellingDrafts.run(SHORT));
    }

    @Test
    void storedDraftsResume() {
        assertPassed(ManyDrafts.run(100, 1));
    }

    private static void assertPassed(Findings findings) {
        System.out.println(findings);
        assertThat(findings.violations()).as("%s", findings).isEmpty();
    }
}
