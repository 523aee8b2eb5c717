package io.github.workscope.internal.mapping;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.TableDetails;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * What the database says of the tables of one entity class. The mapping cannot say it, since most schemas are made by hand.
 *
 * @param deletesReachOtherRows whether a foreign key deletes or changes the rows that refer to a deleted one
 */
public record Constraints(List<UniqueKey> uniqueKeys, boolean deletesReachOtherRows) {

    /**
     * A unique index. It may also cover columns and expressions that no attribute maps.
     *
     * @param coversId whether it covers the whole id
     */
    public record UniqueKey(boolean coversId, List<Attribute> attributes) {}

    static Constraints read(EntityPersister persister, List<Attribute> attributes, SessionImplementor session) {
        List<TableDetails> tables = new ArrayList<>();
        persister.forEachTableDetails(tables::add);
        return session.doReturningWork(connection -> {
            List<UniqueKey> keys = new ArrayList<>();
            boolean reaches = false;
            for (TableDetails details : tables) {
                Table table = Table.named(details.getTableName(), connection);
                Set<String> id = new HashSet<>();
                details.getKeyDetails().forEachKeyColumn((position, column) -> id.add(plain(column.getColumnName())));
                for (Set<String> columns : table.uniqueIndexes()) {
                    keys.add(new UniqueKey(
                            columns.containsAll(id),
                            attributes.stream()
                                    .filter(attribute -> attribute.isUpdatableColumn()
                                            && isAmong(
                                                    persister.findByPath(attribute.name()),
                                                    details.getTableName(),
                                                    columns))
                                    .toList()));
                }
                reaches |= table.deletesReachOtherRows();
            }
            return new Constraints(keys, reaches);
        });
    }

    /** Tells whether an attribute has columns, and all of them are among some. */
    private static boolean isAmong(@Nullable ModelPart part, String table, Set<String> columns) {
        List<Boolean> among = new ArrayList<>();
        if (part instanceof BasicValuedModelPart || part instanceof EntityAssociationMapping) {
            part.forEachSelectable((position, column) -> among.add(table.equals(column.getContainingTableExpression())
                    && columns.contains(plain(column.getSelectionExpression()))));
        }
        return !among.isEmpty() && !among.contains(false);
    }

    private static String plain(String column) {
        return unquoted(column).toLowerCase(Locale.ROOT);
    }

    private static String unquoted(String name) {
        return name.replaceAll("[\"`\\[\\]]", "");
    }

    private record Table(
            DatabaseMetaData database,
            @Nullable String catalog,
            @Nullable String schema,
            String name) {

        static Table named(String qualified, Connection connection) throws SQLException {
            DatabaseMetaData database = connection.getMetaData();
            List<String> parts = new ArrayList<>();
            for (String part : qualified.split("\\.", -1)) {
                boolean quoted = !unquoted(part).equals(part);
                if (!quoted && database.storesUpperCaseIdentifiers()) {
                    parts.add(part.toUpperCase(Locale.ROOT));
                } else {
                    parts.add(!quoted && database.storesLowerCaseIdentifiers() ? plain(part) : unquoted(part));
                }
            }
            String name = parts.get(parts.size() - 1);
            String qualifier = parts.size() > 1 ? parts.get(parts.size() - 2) : null;
            return qualifier == null || database.supportsSchemasInTableDefinitions()
                    ? new Table(database, connection.getCatalog(), qualifier, name)
                    : new Table(database, qualifier, null, name);
        }

        Collection<Set<String>> uniqueIndexes() throws SQLException {
            Map<String, Set<String>> indexes = new HashMap<>();
            try (ResultSet rows = database.getIndexInfo(catalog, schema, name, true, true)) {
                while (rows.next()) {
                    if (rows.getString("INDEX_NAME") != null) {
                        indexes.computeIfAbsent(rows.getString("INDEX_NAME"), index -> new HashSet<>())
                                .add(plain(String.valueOf(rows.getString("COLUMN_NAME"))));
                    }
                }
            }
            return indexes.values();
        }

        boolean deletesReachOtherRows() throws SQLException {
            try (ResultSet rows = database.getExportedKeys(catalog, schema, name)) {
                while (rows.next()) {
                    int rule = rows.getInt("DELETE_RULE");
                    if (rule != DatabaseMetaData.importedKeyNoAction && rule != DatabaseMetaData.importedKeyRestrict) {
                        return true;
                    }
                }
                return false;
            }
        }
    }
}
