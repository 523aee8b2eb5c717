package io.github.workscope.internal.merge;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.vendor.Vendor;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.LockMode;
import org.hibernate.LockOptions;
import org.hibernate.StaleStateException;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.jdbc.spi.JdbcCoordinator;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.TableDetails;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * Locks the rows of entities and collections until the transaction ends, table by table. Hibernate's own locking loads the
 * entities as it locks them, and for some mappings that query is one that the database cannot lock.
 */
final class RowLocks {

    private final SessionImplementor session;
    private final Vendor vendor;

    /** Locks on a session's connection. */
    RowLocks(SessionImplementor session, Vendor vendor) {
        this.session = session;
        this.vendor = vendor;
    }

    /**
     * Locks rows of one entity class.
     *
     * @param againstNewReferences whether others must also wait to add rows that refer to these
     * @throws StaleStateException if the rows have changed in a way that Hibernate's queries would not show
     */
    void lockEntities(EntityPersister persister, List<Object> ids, boolean againstNewReferences) {
        List<TableDetails> tables = new ArrayList<>();
        persister.forEachTableDetails(tables::add);
        // Such a class is read through a union in a subquery, which the lock clause of the outer query does not reach.
        boolean compare = vendor.readsStaleRowsUnderLock()
                && persister instanceof UnionSubclassEntityPersister
                && persister.hasSubclasses();
        for (TableDetails table : tables) {
            Keys keys = new Keys(ids.size());
            ids.forEach(id -> table.getKeyDetails().breakDownKeyJdbcValues(id, keys::add, session));
            // A secondary table may have no row to lock yet.
            Set<String> latest =
                    lock(compare ? "*" : "1", table.getTableName(), keys, againstNewReferences || tables.size() > 1);
            if (compare && !latest.equals(run("select * from " + table.getTableName() + keys.where(), keys))) {
                throw new StaleStateException("Another transaction changed a row of " + persister.getEntityName());
            }
        }
    }

    /** Locks the rows that one collection of some owners has now. Code that edits only those rows does not lock the owner. */
    void lockCollections(CollectionPersister collection, List<Object> owners) {
        ForeignKeyDescriptor foreignKey = collection.getAttributeMapping().getKeyDescriptor();
        // The elements of a table-per-class hierarchy have no one table.
        if (owners.isEmpty() || foreignKey.getKeyTable().startsWith("(")) {
            return;
        }
        Keys keys = new Keys(owners.size());
        for (Object owner : owners) {
            Object key = Entities.collectionKey(owner, collection, session);
            foreignKey
                    .getKeyPart()
                    .breakDownJdbcValues(key, (index, value, column) -> keys.add(value, column), session);
        }
        lock("1", foreignKey.getKeyTable(), keys, false);
    }

    private Set<String> lock(String columns, String table, Keys keys, boolean againstNewReferences) {
        Dialect dialect = session.getJdbcServices().getDialect();
        @SuppressWarnings("removal") // Dialects have no other way to the hint that some of them lock by.
        LockOptions write = new LockOptions(LockMode.PESSIMISTIC_WRITE);
        String clause = dialect.getForUpdateString(write);
        return run(
                "select " + columns + " from " + dialect.appendLockHint(write, table) + keys.where()
                        + (againstNewReferences ? vendor.lockingOutReferences(clause) : clause),
                keys);
    }

    /** Returns each row as text. */
    @SuppressWarnings("unchecked")
    private Set<String> run(String sql, Keys keys) {
        JdbcCoordinator jdbc = session.getJdbcCoordinator();
        PreparedStatement statement = jdbc.getStatementPreparer().prepareStatement(sql);
        try {
            for (int i = 0; i < keys.values.size(); i++) {
                keys.columns
                        .get(i)
                        .getJdbcMapping()
                        .getJdbcValueBinder()
                        .bind(statement, keys.values.get(i), i + 1, session);
            }
            Set<String> rows = new HashSet<>();
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    List<@Nullable String> row = new ArrayList<>();
                    for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                        row.add(result.getString(i));
                    }
                    rows.add(row.toString());
                }
            }
            return rows;
        } catch (SQLException e) {
            throw session.getJdbcServices().getSqlExceptionHelper().convert(e, "could not lock rows", sql);
        } finally {
            jdbc.getLogicalConnection().getResourceRegistry().release(statement);
        }
    }

    /** The keys of some rows: every column of the first, then of the second, and so on. */
    private static final class Keys {

        private final int rows;
        private final List<SelectableMapping> columns = new ArrayList<>();
        private final List<@Nullable Object> values = new ArrayList<>();

        Keys(int rows) {
            this.rows = rows;
        }

        void add(@Nullable Object value, SelectableMapping column) {
            values.add(value);
            columns.add(column);
        }

        String where() {
            List<String> names = columns.subList(0, columns.size() / rows).stream()
                    .map(SelectableMapping::getSelectionExpression)
                    .toList();
            if (names.size() == 1) {
                return " where " + names.get(0) + " in (" + String.join(",", Collections.nCopies(rows, "?")) + ")";
            }
            return " where "
                    + String.join(" or ", Collections.nCopies(rows, "(" + String.join("=? and ", names) + "=?)"));
        }
    }
}
