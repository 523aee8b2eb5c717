package io.github.workscope.internal.transaction;

import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.mapping.Tables;
import io.github.workscope.internal.sql.Sources;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names of a database's views and functions, any of which may read any table. They are asked for once, when first needed. */
public final class ViewsAndFunctions {

    private volatile @Nullable Set<String> names;

    ViewsAndFunctions() {}

    /** Tells whether a query uses one of them. */
    public boolean areAmong(Sources sources, ScopedSession session) {
        Set<String> known = names;
        if (known == null) {
            known = session.onConnection("could not list the views and functions", ViewsAndFunctions::read);
            names = known;
        }
        return !Collections.disjoint(known, sources.tables()) || !Collections.disjoint(known, sources.functions());
    }

    private static Set<String> read(Connection connection) throws SQLException {
        Set<String> found = new HashSet<>();
        DatabaseMetaData database = connection.getMetaData();
        try (ResultSet views = database.getTables(connection.getCatalog(), null, "%", new String[] {"VIEW"})) {
            add(views, found);
        }
        try (ResultSet functions = database.getFunctions(connection.getCatalog(), null, "%")) {
            add(functions, found);
        }
        return Set.copyOf(found);
    }

    /** Both lists have the schema in their second column, and the name in their third. */
    private static void add(ResultSet list, Set<String> found) throws SQLException {
        while (list.next()) {
            if (!Tables.plain(String.valueOf(list.getString(2))).matches("pg_catalog|information_schema")) {
                found.add(Tables.plain(list.getString(3)));
            }
        }
    }
}
