package io.github.workscope.internal.drafts;

import io.github.workscope.Draft;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.internal.format.DraftFormat;
import io.github.workscope.internal.spi.OwnedScreens;
import java.sql.Connection;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.support.DataAccessUtils;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The statements on {@code workscope_draft}. Each write is one statement with a condition, so nodes need no other agreement. */
final class DraftTable {

    private static final String LIVE = "ended is null and (used_at >= ? or edited_at >= ?)";
    private static final String END =
            "update workscope_draft set ended = ?, version = version + 1, address = null, labels = '{}', content = null, used_at = ?, edited_at = ?";
    private static final int PURGE_BATCH = 500;

    private final JdbcTemplate jdbc;
    private final DraftSettings settings;
    private final long now;

    /** Works on one connection, in its transaction if it has one. */
    DraftTable(Connection connection, DraftSettings settings, Instant now) {
        this.jdbc = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
        jdbc.setQueryTimeout((int)
                Math.min(Integer.MAX_VALUE, Math.max(1, settings.lockTimeout().toSeconds())));
        this.settings = settings;
        this.now = now.toEpochMilli();
    }

    /** Fails if the table or one of its columns is missing. */
    void check() {
        jdbc.queryForList(
                "select id, owner, address, newcomer, view_model, version, ended, edited, changes, labels, edited_at, used_at, format, checksum, receipt, content from workscope_draft where 1 = 0");
    }

    /**
     * Reads a row, if there is one.
     *
     * @param known the version whose content is not wanted, or null to want none
     */
    @Nullable
    DraftRow read(String id, @Nullable Long known) {
        String content =
                known == null ? "null" : "case when version <> ? and octet_length(content) <= ? then content end";
        Object[] arguments = known == null ? new Object[] {id} : new Object[] {known, settings.maxSize(), id};
        DraftRow row = DataAccessUtils.singleResult(jdbc.query(
                "select owner, newcomer, view_model, version, ended, edited, changes, labels, edited_at, used_at, format, checksum, receipt, "
                        + content + " from workscope_draft where id = ?",
                (result, number) -> new DraftRow(
                        result.getString(1),
                        result.getBoolean(2),
                        result.getString(3),
                        result.getLong(4),
                        reason(result.getString(5)),
                        result.getBoolean(6),
                        result.getInt(7),
                        result.getString(8),
                        result.getLong(9),
                        result.getLong(10),
                        result.getInt(11),
                        result.getLong(12),
                        result.getString(13),
                        result.getString(14)),
                arguments));
        return row != null && row.ended() == null && Math.max(row.usedAt(), row.editedAt()) < oldest()
                ? row.expired()
                : row;
    }

    /** Notes that an owner has used a draft, if the row does not say enough of that yet. */
    void noteUse(String id, DraftRow row, OwnerKey owner) {
        if (!row.owner().equals(owner.key()) || (row.newcomer() && !owner.newcomer())) {
            jdbc.update(
                    "update workscope_draft set owner = ?, address = ?, newcomer = false where id = ? and ended is null",
                    owner.key(),
                    text(owner.address()),
                    id);
        }
        if (now - Math.max(row.usedAt(), row.editedAt())
                > settings.useResolution().toMillis()) {
            jdbc.update("update workscope_draft set used_at = ? where id = ? and ended is null", now, id);
        }
    }

    /** Returns false if the id is taken. */
    boolean insert(String id, OwnerKey owner, String viewModel, Revision revision) {
        try {
            jdbc.update(
                    "insert into workscope_draft (id, owner, address, newcomer, view_model, version, edited, changes, labels, edited_at, used_at, format, checksum, content) values (?, ?, ?, ?, ?, 1, ?, ?, ?, ?, ?, ?, ?, ?)",
                    id,
                    owner.key(),
                    text(owner.address()),
                    owner.newcomer(),
                    viewModel,
                    revision.edited,
                    revision.changes,
                    revision.labels,
                    revision.editedAt,
                    now,
                    DraftFormat.VERSION,
                    DraftRow.checksumOf(revision.content),
                    revision.content);
            return true;
        } catch (DuplicateKeyException taken) {
            return false;
        }
    }

    /** Replaces one version with another, and returns false if the row no longer has the first. */
    boolean update(String id, long from, long to, Revision revision) {
        return jdbc.update(
                        "update workscope_draft set version = ?, edited = ?, changes = ?, labels = ?, edited_at = ?, format = ?, checksum = ?, content = ? where id = ? and version = ? and ended is null",
                        to,
                        revision.edited,
                        revision.changes,
                        revision.labels,
                        revision.editedAt,
                        DraftFormat.VERSION,
                        DraftRow.checksumOf(revision.content),
                        revision.content,
                        id,
                        from)
                == 1;
    }

    /** Raises the version for a save, whose transaction then holds the row. Returns false if the row no longer has that version. */
    boolean claim(String id, long version) {
        return jdbc.update(
                        "update workscope_draft set version = version + 1 where id = ? and version = ? and ended is null",
                        id,
                        version)
                == 1;
    }

    /** Empties a row. Its times are set so that the purge takes it when its ending has been kept long enough. */
    void end(String id, ScopeEndedException.Reason reason, @Nullable String receipt) {
        jdbc.update(
                END + ", receipt = ? where id = ? and ended is null",
                reason.name(),
                endedAt(),
                endedAt(),
                text(receipt),
                id);
    }

    /** Gives a user the drafts of the session in which they have logged in. */
    void takeOver(OwnerKey owner) {
        if (owner.former() != null
                && !jdbc.queryForList(
                                "select id from workscope_draft where owner = ? and ended is null limit 1",
                                owner.former())
                        .isEmpty()) {
            jdbc.update(
                    "update workscope_draft set owner = ?, address = null, newcomer = false where owner = ?",
                    owner.key(),
                    owner.former());
        }
    }

    List<Draft> list(OwnerKey owner, Function<String, Map<String, String>> labels) {
        return jdbc.query(
                "select id, view_model, labels, changes, edited_at from workscope_draft where owner = ? and " + LIVE,
                (result, number) -> new Draft(
                        result.getString(1),
                        result.getString(2),
                        labels.apply(result.getString(3)),
                        result.getInt(4),
                        Instant.ofEpochMilli(result.getLong(5)),
                        true),
                owner.key(),
                oldest(),
                oldest());
    }

    long count(OwnedScreens.Crowd crowd, OwnerKey owner) {
        Long count = jdbc.queryForObject(
                "select count(*) from workscope_draft where " + condition(crowd) + " and " + LIVE,
                Long.class,
                member(crowd, owner),
                oldestCounted(crowd),
                oldestCounted(crowd));
        return Objects.requireNonNullElse(count, 0L);
    }

    boolean evictOne(OwnedScreens.Crowd crowd, OwnerKey owner, Duration leastAge, Predicate<String> inUse) {
        List<String> oldest = jdbc.query(
                "select id from workscope_draft where " + condition(crowd) + " and " + LIVE
                        + " and edited = false and edited_at <= ? order by edited_at limit 5",
                (result, number) -> result.getString(1),
                member(crowd, owner),
                oldestCounted(crowd),
                oldestCounted(crowd),
                now - leastAge.toMillis());
        return oldest.stream()
                .filter(inUse.negate())
                .anyMatch(id -> jdbc.update(
                                END + " where id = ? and ended is null and edited = false",
                                ScopeEndedException.Reason.EVICTED.name(),
                                endedAt(),
                                endedAt(),
                                id)
                        == 1);
    }

    /**
     * Deletes one batch of expired rows, and tells whether there may be more. Each is deleted by its id and in the order of the
     * ids, so that nodes which do this together neither deadlock nor delete a draft that has just been used.
     */
    boolean purge() {
        List<String> ids = jdbc.query(
                "select id from workscope_draft where used_at < ? and edited_at < ? limit " + PURGE_BATCH,
                (result, number) -> result.getString(1),
                oldest(),
                oldest());
        jdbc.batchUpdate(
                "delete from workscope_draft where id = ? and used_at < ? and edited_at < ?",
                ids.stream()
                        .sorted()
                        .map(id -> new Object[] {id, oldest(), oldest()})
                        .toList());
        return ids.size() == PURGE_BATCH;
    }

    private long oldest() {
        return now - settings.retention().toMillis();
    }

    /** What other anonymous visitors have left behind must not shut out new ones until it expires. */
    private long oldestCounted(OwnedScreens.Crowd crowd) {
        return crowd == OwnedScreens.Crowd.OWNER
                ? oldest()
                : Math.max(oldest(), now - Duration.ofDays(1).toMillis());
    }

    private long endedAt() {
        return oldest() + settings.endingsKept().toMillis();
    }

    private static String condition(OwnedScreens.Crowd crowd) {
        return switch (crowd) {
            case OWNER -> "owner = ?";
            case NEWCOMERS_AT_ADDRESS -> "address = ? and newcomer = true";
            case ANONYMOUS_AT_ADDRESS -> "address = ?";
            case NEWCOMERS -> "address > ? and newcomer = true";
            case ANONYMOUS -> "address > ?";
        };
    }

    private static String member(OwnedScreens.Crowd crowd, OwnerKey owner) {
        return switch (crowd) {
            case OWNER -> owner.key();
            case NEWCOMERS_AT_ADDRESS, ANONYMOUS_AT_ADDRESS -> String.valueOf(owner.address());
            case NEWCOMERS, ANONYMOUS -> "";
        };
    }

    /** With its type given, Spring need not ask the database how to send a null. */
    private static SqlParameterValue text(@Nullable String value) {
        return new SqlParameterValue(Types.VARCHAR, value);
    }

    /** A later release may know more reasons. */
    private static ScopeEndedException.@Nullable Reason reason(@Nullable String name) {
        return name == null
                ? null
                : Arrays.stream(ScopeEndedException.Reason.values())
                        .filter(reason -> reason.name().equals(name))
                        .findFirst()
                        .orElse(ScopeEndedException.Reason.DISCARDED);
    }

    /**
     * What is written for one version of a draft.
     *
     * @param edited whether anyone has edited it since it was opened or saved
     */
    record Revision(String content, String labels, int changes, boolean edited, long editedAt) {}
}
