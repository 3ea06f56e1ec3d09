package org.mcvideo.xdms.upgrade;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** What a table held at one moment, with each value as text. */
record Table(String name, List<String> columns, List<List<String>> rows) {
  /** Columns that are worked out from the documents, and that a migration may work out again. */
  private static final Set<String> DERIVED = Set.of("search.terms");

  static List<Table> all(Connection database) throws SQLException {
    List<Table> tables = new ArrayList<>();
    String schema = database.getSchema();
    String[] types = {"TABLE"};
    for (String name :
        values(database.getMetaData().getTables(null, schema, "%", types), "TABLE_NAME")) {
      List<String> columns =
          values(database.getMetaData().getColumns(null, schema, name, "%"), "COLUMN_NAME");
      columns.removeIf(column -> DERIVED.contains(name + "." + column));
      tables.add(new Table(name, columns, List.of()).readAgain(database));
    }
    return tables;
  }

  /** The same columns as they are at present. It throws if one is gone. */
  Table readAgain(Connection database) throws SQLException {
    List<List<String>> found = new ArrayList<>();
    String query = "SELECT " + String.join(", ", columns) + " FROM " + name;
    try (ResultSet result = database.createStatement().executeQuery(query)) {
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (String column : columns) {
          row.add(
              result.getObject(column) instanceof byte[] bytes
                  ? HexFormat.of().formatHex(bytes)
                  : result.getString(column));
        }
        found.add(row);
      }
    }
    return new Table(name, columns, found);
  }

  private static List<String> values(ResultSet result, String column) throws SQLException {
    try (result) {
      List<String> values = new ArrayList<>();
      while (result.next()) {
        values.add(result.getString(column));
      }
      return values;
    }
  }
}
