package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.test.ScopeProbe;
import io.github.workscope.tests.domain.Note;
import io.github.workscope.tests.domain.Notes;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.hibernate.engine.jdbc.connections.spi.AbstractDataSourceBasedMultiTenantConnectionProviderImpl;
import org.hibernate.engine.jdbc.connections.spi.MultiTenantConnectionProvider;
import org.junit.jupiter.api.Test;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

class TenantTest extends OwnApplication {

    static class Tenant implements CurrentTenantIdentifierResolver<String> {
        private volatile String current = "public";

        @Override
        public String resolveCurrentTenantIdentifier() {
            return current;
        }

        @Override
        public boolean validateExistingCurrentSessions() {
            return false;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @Import(Tenant.class)
    static class Schemas {
        @Bean
        HibernatePropertiesCustomizer tenancy(Tenant tenant, DataSource pool) {
            MultiTenantConnectionProvider<String> connections =
                    new AbstractDataSourceBasedMultiTenantConnectionProviderImpl<>() {
                        @Override
                        protected DataSource selectAnyDataSource() {
                            return pool;
                        }

                        @Override
                        protected DataSource selectDataSource(String schema) {
                            return pool;
                        }

                        @Override
                        public Connection getConnection(String schema) throws SQLException {
                            Connection connection = pool.getConnection();
                            connection.setSchema(schema);
                            return connection;
                        }
                    };
            return properties -> properties.putAll(Map.of(
                    AvailableSettings.MULTI_TENANT_IDENTIFIER_RESOLVER,
                    tenant,
                    AvailableSettings.MULTI_TENANT_CONNECTION_PROVIDER,
                    connections));
        }
    }

    @Test
    void jobWritesOneRowPerTenantAndAScreenStaysWithItsFirst() {
        start(List.of(), Schemas.class);
        Tenant tenant = bean(Tenant.class);
        Notes notes = bean(Notes.class);
        for (String schema : List.of("east", "west")) {
            observer.execute(
                    "create schema %1$s; create table %1$s.note (like note including all); create table %1$s.note_tags (like note_tags)"
                            .formatted(schema));
            tenant.current = schema;
            bean(Workscopes.class).runAndCommit(() -> notes.save(new Note(schema)));
        }
        assertThat(column("select text from east.note union all select text from west.note"))
                .containsExactly("east", "west");

        try (ScopeProbe probe = ScopeProbe.watch(context);
                UnitOfWork unit = bean(Workscopes.class).open()) {
            Note note = unit.call(notes::findAll).get(0);
            note.setText("edited");
            tenant.current = "east";
            probe.assertStatementCount(0, () -> {
                for (Runnable use : List.<Runnable>of(
                        unit::save,
                        () -> unit.run(notes::findAll),
                        () -> note.getTags().size())) {
                    assertThatThrownBy(use::run)
                            .hasMessageContaining("was first used for one tenant and is now used for another");
                }
            });
            tenant.current = "west";
            unit.save();
            tenant.current = "east";
        }
        assertThat(column("select text from east.note union all select text from west.note"))
                .containsExactly("east", "edited");
        assertThatThrownBy(() -> bean(Workscopes.class).runAndCommit(() -> {
                    notes.findAll();
                    tenant.current = "west";
                    notes.save(new Note("strayed"));
                }))
                .hasMessageContaining("another");
        assertThat(column("select text from east.note union all select text from west.note"))
                .hasSize(2);
    }
}
