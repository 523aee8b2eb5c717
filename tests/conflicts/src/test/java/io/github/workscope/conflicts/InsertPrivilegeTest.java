package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.conflicts.Basics.AuditEntry;
import io.github.workscope.testdb.Engine;
import io.github.workscope.testdb.TestDatabase;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** An application may be allowed to add to an audit table and not to read it. */
class InsertPrivilegeTest extends WithAScreen {

    @ParameterizedTest
    @EnumSource
    void insertingAnUnversionedRowNeedsOnlyTheInsertPrivilege(Engine engine) {
        insertsAs("auditor", engine, () -> {});
    }

    @ParameterizedTest
    @EnumSource
    void soDoesClearingAfterwards(Engine engine) {
        insertsAs("importer", engine, () -> {
            entityManager.flush();
            entityManager.clear();
        });
    }

    private void insertsAs(String user, Engine engine, Runnable work) {
        TestDatabase database = TestDatabase.create(engine);
        JdbcTemplate administrator = database.observer();
        administrator.execute("create table audit_entry (id uuid primary key, name varchar(255))");
        administrator.execute("create user " + user + " " + (engine == Engine.MARIADB ? "identified by" : "password")
                + " '" + unique + "'");
        administrator.execute("grant insert on audit_entry to " + user);

        try (Application restricted = Application.mapping(
                List.of(AuditEntry.class),
                database,
                // Only an administrator may give H2 the options that follow a semicolon.
                "spring.datasource.url=" + database.url().replaceFirst(";.*", ""),
                "spring.datasource.username=" + user,
                "spring.datasource.password=" + unique,
                "spring.jpa.hibernate.ddl-auto=none")) {
            openScreen(restricted);
            AuditEntry entry = new AuditEntry();
            entry.name = "mine";

            screen.run(() -> entityManager.persist(entry));
            screen.save(work);

            assertThat(stored("select name from audit_entry")).containsExactly("mine");
        }
    }
}
