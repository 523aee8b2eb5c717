package io.github.workscope.transactions;

import static io.github.workscope.transactions.Tenants.CURRENT;
import static io.github.workscope.transactions.Tenants.NORTH;
import static io.github.workscope.transactions.Tenants.SOUTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_ANY;

import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.spi.Scopes;
import io.github.workscope.transactions.Tenants.Folders;
import io.github.workscope.transactions.Tenants.Job;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** Whatever keeps tenants apart in plain Spring does so in a scope. The current tenant is the north, unless changed. */
class TenantTest {

    private final List<String> seen = new ArrayList<>();
    private Tenants tenants;
    private Folders folders;
    private Job job;
    private UnitOfWork screen;

    @AfterEach
    void discardScreen() {
        if (screen != null) {
            screen.discard();
        }
        CURRENT.remove();
    }

    @AfterAll
    static void stop() {
        Tenants.stopAll();
    }

    @ParameterizedTest
    @EnumSource
    void plainSpringReadsAndWritesOnlyTheTenantsRows(Separation separation) {
        start(separation);

        folders.editAll(this::readAndRename);

        assertThatOnlyTheNorthWasReadAndRenamed();
        assertThat(folders.renameInBulk("bulk")).isOne();
    }

    @ParameterizedTest
    @EnumSource
    void aCallReadsAndWritesOnlyTheTenantsRows(Separation separation) {
        start(separation);

        job.run(() -> folders.all().forEach(this::readAndRename));

        assertThatOnlyTheNorthWasReadAndRenamed();
    }

    @ParameterizedTest
    @EnumSource
    void aRequestsTransactionReadsAndWritesOnlyTheTenantsRows(Separation separation) {
        start(separation);

        Runnable end = tenants.application.bean(Scopes.class).beginRequest("request", () -> false, List::of);
        try {
            folders.editAll(this::readAndRename);
        } finally {
            end.run();
        }

        assertThatOnlyTheNorthWasReadAndRenamed();
    }

    @ParameterizedTest
    @EnumSource
    void aScreensServiceReadsOnlyTheTenantsRowsAndItsEditsWaitForTheSave(Separation separation) {
        start(separation);

        screen.run(() -> folders.editAll(this::readAndRename));
        assertThatNoConnectionIsHeld();
        assertThatNothingWasRenamed();
        screen.save();

        assertThatOnlyTheNorthWasReadAndRenamed();
    }

    @ParameterizedTest
    @EnumSource
    void aLazyLoadFromOutsideTheScreenReadsOnlyTheTenantsRows(Separation separation) {
        start(separation);
        Folder folder = load(screen);

        assertThat(folder.notes()).containsExactly("north note");
        assertThatNoConnectionIsHeld();
    }

    @ParameterizedTest
    @EnumSource(
            mode = MATCH_ANY,
            names = {"FILTER.*", "TENANT_ID", "ROUTING.*", "ROW_SECURITY_BY_LISTENER"})
    void aScreensQueryOutsideAnyServiceReadsOnlyTheTenantsRows(Separation separation) {
        start(separation);

        List<String> names = screen.call(() -> tenants.application
                .entityManager()
                .createQuery("select name from Folder", String.class)
                .getResultList());

        assertThat(names).containsExactly("north folder");
        assertThatNoConnectionIsHeld();
    }

    @ParameterizedTest
    @EnumSource
    void aRefreshReadsOnlyTheTenantsRows(Separation separation) {
        start(separation);
        Folder folder = load(screen);
        assertThat(folder.notes()).hasSize(1);
        tenants.observer(NORTH).update("update folder set name = 'theirs' where id = 1");
        tenants.addNotes("addition");

        screen.refresh();

        assertThatNoConnectionIsHeld();
        assertThat(folder.name()).isEqualTo("theirs");
        assertThat(folder.notes()).containsExactly("north addition", "north note");
    }

    @ParameterizedTest
    @EnumSource
    void aRevertReadsOnlyTheTenantsRows(Separation separation) {
        start(separation);
        Folder folder = load(screen);
        screen.run(() -> readAndRename(folder));
        tenants.addNotes("addition");

        screen.revert();

        assertThatNoConnectionIsHeld();
        assertThat(folder.name()).isEqualTo("north folder");
        assertThat(folder.notes()).containsExactly("north addition", "north note");
    }

    @ParameterizedTest
    @EnumSource
    void aSavesWorkReadsAndWritesOnlyTheTenantsRows(Separation separation) {
        start(separation);

        screen.save(() -> folders.editAll(this::readAndRename));

        assertThatOnlyTheNorthWasReadAndRenamed();
    }

    @ParameterizedTest
    @EnumSource
    void aSavesBulkUpdateWritesOnlyTheTenantsRows(Separation separation) {
        start(separation);
        load(screen);

        screen.save(() -> folders.renameInBulk("renamed"));

        assertThatOnlyTheNorthWasRenamed();
    }

    @ParameterizedTest
    @EnumSource
    void twoTenantsScreensTakeTurnsOnOneThread(Separation separation) {
        start(separation);
        Folder northern = load(screen);
        CURRENT.set(SOUTH);
        try (UnitOfWork other = tenants.application.workscopes().open()) {
            Folder southern = load(other);

            CURRENT.set(NORTH);
            assertThat(northern.notes()).containsExactly("north note");
            screen.save(() -> northern.rename("by north"));
            CURRENT.set(SOUTH);
            assertThat(southern.notes()).containsExactly("south note");
            other.save(() -> southern.rename("by south"));
        }

        assertThat(tenants.stored(NORTH, "name")).isEqualTo("by north");
        assertThat(tenants.stored(SOUTH, "name")).isEqualTo("by south");
    }

    @ParameterizedTest
    @EnumSource
    void aCallThatClearsItsTenantInAFinallyCommits(Separation separation) {
        start(separation);

        job.run(() -> {
            try {
                folders.editAll(this::readAndRename);
            } finally {
                CURRENT.remove();
            }
        });

        assertThatOnlyTheNorthWasReadAndRenamed();
    }

    @ParameterizedTest
    @EnumSource(
            mode = MATCH_ANY,
            names = {"TENANT_ID", "ROUTING.*"})
    void aScreenIsRefusedUnderAnotherTenantAndKeepsItsEdits(Separation separation) {
        start(separation);
        Folder folder = load(screen);
        screen.run(() -> folder.rename("renamed"));

        CURRENT.set(SOUTH);
        for (Runnable use :
                List.<Runnable>of(folder::notes, () -> screen.run(folders::all), screen::refresh, screen::save)) {
            assertThatExceptionOfType(WorkscopeException.class)
                    .isThrownBy(use::run)
                    .withMessageContaining("was first used for one tenant");
        }
        assertThatNoConnectionIsHeld();
        assertThatNothingWasRenamed();

        CURRENT.set(NORTH);
        screen.save();
        assertThatOnlyTheNorthWasRenamed();
    }

    @ParameterizedTest
    @EnumSource(
            mode = MATCH_ANY,
            names = {"TENANT_ID", "ROUTING.*"})
    void aScreenIsRefusedWhenTheTenantChangesInsideIt(Separation separation) {
        start(separation);
        Folder folder = load(screen);

        assertThatExceptionOfType(WorkscopeException.class)
                .isThrownBy(() -> screen.run(() -> {
                    CURRENT.set(SOUTH);
                    seen.addAll(folder.notes());
                }))
                .withMessageContaining("was first used for one tenant");
        assertThatNoConnectionIsHeld();
    }

    @ParameterizedTest
    @EnumSource(mode = MATCH_ANY, names = "ROW_SECURITY.*")
    void aTriggerSeesTheSettingDuringTheSave(Separation separation) {
        start(separation);
        Folder folder = load(screen);

        screen.run(() -> folder.rename("renamed"));
        screen.save();

        assertThat(tenants.stored(NORTH, "changed_by")).isEqualTo(NORTH);
    }

    @ParameterizedTest
    @EnumSource(names = {"ROW_SECURITY_BY_JDBC", "ROW_SECURITY_BY_SET_LOCAL", "ROW_SECURITY_BY_NATIVE_QUERY"})
    void oneServicesSettingReachesNeitherAnotherServiceNorThePool(Separation separation) {
        start(separation);

        screen.run(() -> {
            assertThat(folders.all()).hasSize(1);
            assertThat(folders.allWithNoPrologue()).isEmpty();
        });

        assertThat(folders.allWithNoPrologue()).isEmpty();
    }

    @Test
    void aCallIsRoutedByItsReadOnlyFlag() {
        start(Separation.ROUTING_WITH_REPLICAS);

        seen.add(job.read(this::route));
        job.run(() -> seen.add(route()));

        assertThat(seen).containsExactly("north-replica", "north");
    }

    @Test
    void aScreenReadsAndSavesOnThePrimaryWhateverItsCallersReadOnlyFlag() {
        start(Separation.ROUTING_WITH_REPLICAS);

        Folder folder = job.read(() -> screen.call(folders::all).get(0));
        assertThat(job.read(folder::notes)).containsExactly("north note");
        assertThat(screen.call(() -> job.read(this::route))).isEqualTo("north");
        screen.save(() -> folder.rename("renamed"));

        assertThatOnlyTheNorthWasRenamed();
    }

    @Test
    void aRequestsTransactionsAreEachRoutedByTheirReadOnlyFlag() {
        start(Separation.ROUTING_WITH_REPLICAS);

        Runnable end = tenants.application.bean(Scopes.class).beginRequest("request", () -> false, List::of);
        try {
            assertThat(job.read(this::route)).isEqualTo("north-replica");
            assertThat(folders.all()).hasSize(1);
            folders.renameInBulk("renamed");
        } finally {
            end.run();
        }

        assertThatOnlyTheNorthWasRenamed();
    }

    private void start(Separation separation) {
        tenants = new Tenants(separation);
        folders = tenants.folders;
        job = tenants.application.bean(Job.class);
        screen = tenants.application.workscopes().open();
    }

    /** Loads the current tenant's one folder through the service. */
    private Folder load(UnitOfWork unit) {
        List<Folder> all = unit.call(folders::all);
        assertThat(all).extracting(Folder::name).containsExactly(CURRENT.get() + " folder");
        assertThatNoConnectionIsHeld();
        return all.get(0);
    }

    private void readAndRename(Folder folder) {
        seen.add(folder.name());
        seen.addAll(folder.notes());
        folder.rename("renamed");
    }

    private String route() {
        return tenants.application
                .bean(JdbcTemplate.class)
                .queryForObject("select current_setting('application_name')", String.class);
    }

    private void assertThatOnlyTheNorthWasReadAndRenamed() {
        assertThat(seen).containsExactly("north folder", "north note");
        assertThatOnlyTheNorthWasRenamed();
    }

    private void assertThatOnlyTheNorthWasRenamed() {
        assertThat(tenants.stored(NORTH, "name")).isEqualTo("renamed");
        assertThat(tenants.stored(SOUTH, "name")).isEqualTo("south folder");
        assertThatNoConnectionIsHeld();
    }

    private void assertThatNothingWasRenamed() {
        assertThat(tenants.stored(NORTH, "name")).isEqualTo("north folder");
        assertThat(tenants.stored(SOUTH, "name")).isEqualTo("south folder");
    }

    private void assertThatNoConnectionIsHeld() {
        assertThat(tenants.application.connectionsInUse())
                .as("connections in use")
                .isZero();
    }
}
