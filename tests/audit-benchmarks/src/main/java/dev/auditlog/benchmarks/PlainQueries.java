package dev.auditlog.benchmarks;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hand-written SQL for counts, on the plain table. A null tenant means all. */
record PlainQueries(Site site, String table) {
  PlainQueries(Site site) {
    this(site, PlainTable.NAME);
  }

  long count(@Nullable String tenant) throws SQLException {
    return Long.parseLong(
        rows("SELECT COUNT(*) FROM " + table + where(tenant), tenant).get(0).get(0));
  }

  /** Asks for all that {@code statistics()} gives, and returns the total. */
  long statistics(@Nullable String tenant) throws SQLException {
    String from = " FROM " + table + where(tenant);
    long total = 0;
    for (List<String> kind :
        rows(
            "SELECT COUNT(*), action, module, outcome" + from + " GROUP BY action, module, outcome",
            tenant)) {
      total += Long.parseLong(kind.get(0));
    }
    String day =
        switch (site.engine) {
          case POSTGRESQL, H2 -> "CAST(occurred_at AT TIME ZONE 'UTC' AS DATE)";
          case MARIADB, MYSQL -> "DATE(occurred_at)";
          case SQLITE -> "occurred_at / 86400000000";
        };
    rows("SELECT " + day + " AS d, COUNT(*)" + from + " GROUP BY d ORDER BY d", tenant);
    for (List<String> actor :
        rows(
            "SELECT actor_id, COUNT(*) AS n"
                + from
                + " GROUP BY actor_id ORDER BY n DESC, actor_id LIMIT 10",
            tenant)) {
      rows(
          "SELECT actor_name FROM "
              + table
              + " WHERE actor_id = ? ORDER BY occurred_at DESC LIMIT 1",
          actor.get(0));
    }
    return total;
  }

  /** Reads every value of every row through a cursor, and returns how many rows there were. */
  static long readAll(Connection connection, String table) throws SQLException {
    connection.setAutoCommit(false);
    try (PreparedStatement select = connection.prepareStatement("SELECT * FROM " + table)) {
      select.setFetchSize(1000);
      try (ResultSet results = select.executeQuery()) {
        int columns = results.getMetaData().getColumnCount();
        long rows = 0;
        for (; results.next(); rows++) {
          for (int i = 1; i <= columns; i++) {
            results.getObject(i);
          }
        }
        return rows;
      }
    } finally {
      connection.rollback();
    }
  }

  private static String where(@Nullable String tenant) {
    return tenant == null ? "" : " WHERE tenant = ?";
  }

  private List<List<String>> rows(String sql, @Nullable String parameter) throws SQLException {
    try (Connection connection = site.pool.getConnection();
        PreparedStatement select = connection.prepareStatement(sql)) {
      if (parameter != null) {
        select.setString(1, parameter);
      }
      try (ResultSet results = select.executeQuery()) {
        List<List<String>> rows = new ArrayList<>();
        int columns = results.getMetaData().getColumnCount();
        while (results.next()) {
          List<String> row = new ArrayList<>();
          for (int i = 1; i <= columns; i++) {
            row.add(results.getString(i));
          }
          rows.add(row);
        }
        return rows;
      }
    }
  }
}
