package io.github.workscope.autoconfigure;

import javax.sql.DataSource;
import org.springframework.boot.jdbc.DatabaseDriver;
import org.springframework.boot.jdbc.EmbeddedDatabaseConnection;
import org.springframework.boot.jdbc.init.DataSourceScriptDatabaseInitializer;
import org.springframework.boot.jdbc.init.PlatformPlaceholderDatabaseDriverResolver;
import org.springframework.boot.sql.init.DatabaseInitializationMode;
import org.springframework.boot.sql.init.DatabaseInitializationSettings;

/** Creates the table of drafts, where the application asks for that. */
final class DraftSchema extends DataSourceScriptDatabaseInitializer {

    private static final String SCRIPT = "optional:classpath:io/github/workscope/drafts/schema-@@platform@@.sql";

    DraftSchema(DataSource dataSource, DatabaseInitializationMode mode) {
        super(dataSource, settings(dataSource, mode));
    }

    private static DatabaseInitializationSettings settings(DataSource dataSource, DatabaseInitializationMode mode) {
        DatabaseInitializationSettings settings = new DatabaseInitializationSettings();
        settings.setMode(mode);
        // Of two nodes that start together, one may fail to create it. The start-up check then looks whether it is
        // there.
        settings.setContinueOnError(true);
        if (mode == DatabaseInitializationMode.ALWAYS
                || (mode == DatabaseInitializationMode.EMBEDDED && isEmbedded(dataSource))) {
            settings.setSchemaLocations(new PlatformPlaceholderDatabaseDriverResolver()
                    .withDriverPlatform(DatabaseDriver.MYSQL, "mariadb")
                    .resolveAll(dataSource, SCRIPT));
        }
        return settings;
    }

    /** A data source that routes by tenant has no connection to give at the start. */
    private static boolean isEmbedded(DataSource dataSource) {
        try {
            return EmbeddedDatabaseConnection.isEmbedded(dataSource);
        } catch (RuntimeException noConnection) {
            return false;
        }
    }
}
