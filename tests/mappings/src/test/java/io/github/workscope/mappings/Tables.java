package io.github.workscope.mappings;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The rows of a shape's tables, as JDBC reads them. */
record Tables(List<Line> lines) {

    record Line(String table, Map<String, String> columns) {}

    static Tables read(Connection connection, Shape shape) throws SQLException {
        List<Line> lines = new ArrayList<>();
        try (Statement statement = connection.createStatement()) {
            for (String table : shape.tables) {
                try (ResultSet rows = statement.executeQuery("select * from " + table)) {
                    ResultSetMetaData columns = rows.getMetaData();
                    while (rows.next()) {
                        Map<String, String> values = new TreeMap<>();
                        for (int i = 1; i <= columns.getColumnCount(); i++) {
                            values.put(columns.getColumnLabel(i).toLowerCase(Locale.ROOT), text(rows, i));
                        }
                        lines.add(new Line(table, values));
                    }
                }
            }
        }
        return new Tables(lines);
    }

    private static String text(ResultSet rows, int column) throws SQLException {
        Object value = rows.getObject(column);
        if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        return value instanceof Boolean ? value.toString() : rows.getString(column);
    }

    /** Drops what may differ between two right results, and replaces ids with labels. */
    Tables normalised() {
        Map<String, String> labels = new HashMap<>();
        lines.stream()
                .map(Line::columns)
                .filter(row -> row.containsKey("id") && row.containsKey("label"))
                .forEach(row -> labels.putIfAbsent(row.get("id"), "@" + row.get("label")));
        List<Line> normalised = new ArrayList<>();
        for (Line line : lines) {
            Map<String, String> row = new TreeMap<>(line.columns());
            row.keySet().removeIf(column -> column.equals("version") || column.startsWith("unstable_"));
            row.replaceAll((column, value) ->
                    column.equals("id") || column.endsWith("_id") ? labels.getOrDefault(value, value) : value);
            // An optional row of a secondary table that holds only nulls means the same as none.
            boolean blank = line.table().endsWith("_extra")
                    && row.values().stream().filter(Objects::nonNull).count() == 1;
            if (!"true".equals(row.get("deleted")) && !blank) {
                normalised.add(new Line(line.table(), row));
            }
        }
        return new Tables(normalised);
    }

    /** Returns null if the entity has no version, or no row. */
    String versionOf(String label) {
        return lines.stream()
                .map(Line::columns)
                .filter(row -> label.equals(row.get("label")))
                .findFirst()
                .map(row -> row.get("version"))
                .orElse(null);
    }

    List<String> differences(Tables actual) {
        List<Line> missing = new ArrayList<>(lines);
        List<String> differences = new ArrayList<>();
        for (Line line : actual.lines) {
            if (!missing.remove(line)) {
                differences.add("has   " + line.table() + line.columns());
            }
        }
        missing.forEach(line -> differences.add("lacks " + line.table() + line.columns()));
        return differences;
    }
}
