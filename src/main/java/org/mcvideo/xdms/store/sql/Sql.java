package org.mcvideo.xdms.store.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A connection that one thread uses at a time, with the statements it has prepared. */
public final class Sql implements AutoCloseable {
  /** Something done on a connection. */
  public interface Work<T> {
    T run(Sql sql) throws SQLException;
  }

  /** Turns the current row into a value. */
  public interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  public Sql(Connection connection) {
    this.connection = connection;
  }

  public <T> List<T> list(String query, Row<T> reader, @Nullable Object... arguments)
      throws SQLException {
    try (ResultSet rows = bind(query, arguments).executeQuery()) {
      List<T> values = new ArrayList<>();
      while (rows.next()) {
        values.add(reader.read(rows));
      }
      return values;
    } catch (SQLException e) {
      throw forget(query, e);
    }
  }

  public <T> Optional<T> first(String query, Row<T> reader, @Nullable Object... arguments)
      throws SQLException {
    List<T> values = list(query, reader, arguments);
    return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
  }

  /** A column that may be NULL. As an argument, an empty OptionalInt is NULL in turn. */
  public static OptionalInt optionalInt(ResultSet row, int column) throws SQLException {
    int value = row.getInt(column);
    return row.wasNull() ? OptionalInt.empty() : OptionalInt.of(value);
  }

  /** Returns how many rows changed. */
  public int update(String statement, @Nullable Object... arguments) throws SQLException {
    try {
      return bind(statement, arguments).executeUpdate();
    } catch (SQLException e) {
      throw forget(statement, e);
    }
  }

  /** Runs statements whose results do not matter. */
  public void execute(String statements, @Nullable Object... arguments) throws SQLException {
    try {
      bind(statements, arguments).execute();
    } catch (SQLException e) {
      throw forget(statements, e);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  /** SQLite's driver finalises a statement that fails, so it has to be prepared again. */
  private SQLException forget(String text, SQLException cause) {
    prepared.remove(text);
    return cause;
  }

  private PreparedStatement bind(String text, @Nullable Object[] arguments) throws SQLException {
    PreparedStatement statement = prepared.get(text);
    if (statement == null) {
      statement = connection.prepareStatement(text);
      prepared.put(text, statement);
    }
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, forDriver(arguments[i]));
    }
    return statement;
  }

  private static @Nullable Object forDriver(@Nullable Object argument) {
    if (argument instanceof OptionalInt number) {
      return number.isPresent() ? number.getAsInt() : null;
    }
    // PostgreSQL refuses a NUL in text.
    return argument instanceof String text ? text.replace('\0', '\uFFFD') : argument;
  }
}
