package io.github.workscope.autoconfigure;

import io.github.workscope.internal.checks.BoundProperties;
import io.github.workscope.internal.reads.QueryPolicy;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;
import org.springframework.util.unit.DataSize;

/**
 * The {@code workscope.*} properties.
 *
 * @param enabled Whether to register the scopes. If false, nothing is registered.
 * @param jdbcBatchSize Statements per JDBC batch in a scope's sessions, unless the application sets hibernate.jdbc.batch_size.
 * @param fetchBatchSize Lazy loads per query in a scope's sessions, unless the application sets hibernate.default_batch_fetch_size.
 * @param methodCall Settings for calls.
 * @param viewmodel Settings for screens.
 * @param web Settings for Spring MVC.
 * @param drafts Settings for durable drafts.
 * @param checks Settings for the start-up checks.
 * @param warnings Settings for the warnings about sessions.
 */
@ConfigurationProperties("workscope")
record WorkscopeProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("50") int jdbcBatchSize,
        @DefaultValue("32") int fetchBatchSize,
        @DefaultValue MethodCall methodCall,
        @DefaultValue ViewModel viewmodel,
        @DefaultValue Web web,
        @DefaultValue Drafts drafts,
        @DefaultValue Checks checks,
        @DefaultValue Warnings warnings) {

    /** Reads the properties. An invalid value counts as not set, and the start-up checks report it. */
    static WorkscopeProperties read(Environment environment) {
        return new BoundProperties<>(environment, WorkscopeProperties.class).value();
    }

    /**
     * Settings for calls.
     *
     * @param flushMode When a call's changes are sent to the database: before queries that could see them (auto), or only at its end (commit).
     * @param types Classes whose methods are calls. In a name, * stands for part of a name and ** for any packages. None by default.
     * @param annotations Annotations, by fully qualified name, that make a method, or all the methods of a class, calls. None by default.
     */
    record MethodCall(
            @DefaultValue("auto") FlushMode flushMode,
            @DefaultValue List<String> types,
            @DefaultValue List<String> annotations) {}

    /**
     * Settings for screens.
     *
     * @param onClose What close() does with a screen's unsaved changes: discard them with a warning, or save them unless the last call threw.
     * @param lockTimeout How long a caller waits for a screen that another thread is inside, and a preview for locked rows on PostgreSQL.
     * @param idleTimeout How long a screen outside the web may stay unused before it is discarded. No limit by default.
     * @param maxOpen How many screens may be open at once. Past it, opening is refused.
     * @param queries Whether queries read the rows as they are stored (stored) or see the screen's unsaved changes (pending). They read stored rows, with a warning when that misses unsaved changes,
     *     by default.
     */
    record ViewModel(
            @DefaultValue("discard") OnClose onClose,
            @DefaultValue("10s") Duration lockTimeout,
            @Nullable Duration idleTimeout,
            @DefaultValue("100000") int maxOpen,
            @Nullable Queries queries) {

        QueryPolicy.Mode queryMode() {
            return queries == null ? QueryPolicy.Mode.UNSET : QueryPolicy.Mode.valueOf(queries.name());
        }
    }

    /**
     * Settings for Spring MVC.
     *
     * @param idleTimeout How long a browser tab's screen may stay unused before it is discarded.
     * @param maxScreensPerUser How many tab screens one user may have open.
     * @param requestSession Whether each request gets one session, in place of open-in-view.
     */
    record Web(
            @DefaultValue("30m") Duration idleTimeout,
            @DefaultValue("20") int maxScreensPerUser,
            @DefaultValue("false") boolean requestSession) {}

    /**
     * Settings for durable drafts.
     *
     * @param initializeSchema When to create the table of drafts: in an embedded database (embedded), in any (always), or not at all
     *     (never).
     * @param keepInMemory How long an idle durable screen stays in memory. With 0 it is resumed on every use.
     * @param retention How long after its last use a draft is deleted.
     * @param maxSize How large a stored draft may be. Past it, the edit is refused.
     */
    record Drafts(
            @DefaultValue("embedded") InitializeSchema initializeSchema,
            @DefaultValue("5m") Duration keepInMemory,
            @DefaultValue("30d") Duration retention,
            @DefaultValue("5MB") DataSize maxSize) {}

    /**
     * Settings for the start-up checks.
     *
     * @param exemptBeans Names of beans that the start-up checks pass over. None by default.
     */
    record Checks(@DefaultValue List<String> exemptBeans) {}

    /**
     * Settings for the warnings about sessions.
     *
     * @param maxEntities How many entities a call or a screen may hold before a warning is logged. 0 turns the warning off.
     * @param maxQueryRepeats How often one call may run the same query before a warning is logged. 0 turns the warning off.
     * @param maxPreviews How many previews one call on a screen may run before a warning is logged. 0 turns the warning off.
     */
    record Warnings(
            @DefaultValue("10000") int maxEntities,
            @DefaultValue("100") int maxQueryRepeats,
            @DefaultValue("20") int maxPreviews) {}

    /** When a call's changes are sent to the database. */
    enum FlushMode {
        /** Before each query that could see them, and at the end. */
        AUTO,
        /** Only at the end. */
        COMMIT
    }

    /** When the table of drafts is created. */
    enum InitializeSchema {
        /** In an embedded database. */
        EMBEDDED,
        /** In any database. */
        ALWAYS,
        /** The application creates it. */
        NEVER
    }

    /** What a screen's queries see. */
    enum Queries {
        /** The rows as they are stored. */
        STORED,
        /** The rows as a save would leave them. */
        PENDING
    }

    /** What {@code close()} does with unsaved changes. */
    enum OnClose {
        /** Drops them, with a warning. */
        DISCARD,
        /** Saves them, unless the last call on the screen threw. */
        SAVE
    }
}
