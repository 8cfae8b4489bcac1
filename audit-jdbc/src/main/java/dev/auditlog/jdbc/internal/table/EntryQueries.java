package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Selection;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the part of a query that finds the matching entries, by the best index. */
record EntryQueries(Session session, EntryStatements access) {
  /** "About this resource, or related to it", which no single index serves. */
  private record Involving(Condition own, Condition.Contains related) {}

  Sql select(Selection selection) {
    Sql sql = session.sql("SELECT " + access.selected(selection.columns()));
    String page = session.dialect().page(selection.offset(), selection.limit());
    Involving involving = involving(selection.condition());
    if (involving == null) {
      boolean byTime =
          selection.order().equals(Selection.BY_TIME) && isWalkThroughTime(selection.condition());
      return where(
              sql, byTime ? access.timeHint() : hint(selection.condition()), selection.condition())
          .add(order(selection, selection.condition()) + page);
    }
    List<Column> columns =
        Stream.concat(selection.columns().stream(), selection.order().stream()).toList();
    return union(
            sql,
            columns,
            selection.condition(),
            involving,
            selection.offset() <= Integer.MAX_VALUE - selection.limit() ? selection : null)
        .add(order(selection, Condition.all()) + page);
  }

  /** Adds FROM and WHERE, for a statement that uses the time, the id and these columns. */
  Sql from(Sql sql, List<Column> columns, Condition condition) {
    Involving involving = involving(condition);
    return involving == null
        ? where(sql, hint(condition), condition)
        : union(sql, columns, condition, involving, null);
  }

  private String hint(Condition condition) {
    return serving(condition).map(access::hint).orElse("");
  }

  /** A planner may take a long stretch of time for a reason to sort all of it, for each page. */
  private static boolean isWalkThroughTime(Condition condition) {
    if (condition instanceof Condition.All all) {
      return all.parts().stream().allMatch(EntryQueries::isWalkThroughTime);
    } else if (condition instanceof Condition.Any any) {
      return any.parts().stream().allMatch(EntryQueries::isWalkThroughTime);
    }
    return condition.equals(SqlRelatedIndex.HAS_RELATED)
        || (condition instanceof Condition.Compare compare
            && Selection.BY_TIME.contains(compare.column()));
  }

  private Sql where(Sql sql, String hint, Condition condition) {
    sql.add(" FROM " + access.table + hint + " WHERE ");
    new WhereClause(sql, session.dialect(), access).add(condition);
    return sql;
  }

  /**
   * The resource's own entries and the related ones, each by its index and no further than the page
   * needs. The rows have the last word, so a wrong index can hide an entry but show no other.
   */
  private Sql union(
      Sql sql,
      List<Column> used,
      Condition condition,
      Involving involving,
      @Nullable Selection paged) {
    String columns =
        "SELECT "
            + Columns.names(
                Stream.concat(Selection.BY_TIME.stream(), used.stream()).distinct().toList());
    String limit =
        paged == null ? "" : session.dialect().page(0, (int) paged.offset() + paged.limit());
    Condition own = Condition.all(involving.own, condition);
    sql.add(" FROM (SELECT * FROM (" + columns + " FROM " + access.table + hint(own) + " WHERE ");
    // Planning for two sets of partitions takes ten times as long as reading a trail.
    new WhereClause(sql, session.dialect(), access).hidingTexts().add(own);
    sql.add(paged != null ? order(paged, own) + limit : "");
    sql.add(
            ") a UNION ALL SELECT * FROM ("
                + columns
                + " FROM "
                + session.table("related")
                + access.joinByKey()
                + " ON occurred_at = entry_time AND id = entry_id WHERE resource_hash = ?")
        .withId(SqlRelatedIndex.hash(involving.related.text()));
    conjuncts(condition).forEach(part -> narrowIndex(sql, part));
    new WhereClause(sql.add(" AND "), session.dialect(), access)
        .add(Condition.all(new Condition.Not(involving.own), condition));
    if (paged != null) {
      sql.add(relatedOrder(paged) + limit);
    }
    return sql.add(") b) e");
  }

  /** Planners do not carry a range across a join. */
  private static void narrowIndex(Sql sql, Condition part) {
    if (part instanceof Condition.In in
        && in.column() == Column.TENANT
        && in.values().size() == 1) {
      sql.add(" AND entry_tenant = ?").with(Column.Type.TEXT, in.values().get(0));
    } else if (part instanceof Condition.Compare compare
        && compare.column() == Column.OCCURRED_AT
        && compare.value() instanceof Instant time
        && WhereClause.isStorable(time)) {
      sql.add(" AND entry_time" + WhereClause.operator(compare.relation()) + "?").withTime(time);
    }
  }

  private String relatedOrder(Selection selection) {
    if (!selection.order().equals(Selection.BY_TIME)) {
      return order(selection, Condition.all());
    }
    String direction = selection.ascending() ? "" : " DESC";
    return " ORDER BY "
        + (access.ordersByWholeIndex() ? "resource_hash" + direction + ", " : "")
        + "entry_time"
        + direction
        + ", entry_id"
        + direction
        + " ";
  }

  private String order(Selection selection, Condition condition) {
    StringJoiner order = new StringJoiner(", ", " ORDER BY ", " ").setEmptyValue(" ");
    if (access.ordersByWholeIndex() && selection.order().equals(Selection.BY_TIME)) {
      for (Column column : serving(condition).map(EntryIndex::leading).orElse(List.of())) {
        order.add(Columns.name(column) + (selection.ascending() ? "" : " DESC"));
      }
    }
    selection
        .order()
        .forEach(
            column -> order.add(Columns.sortKey(session.dialect(), column, selection.ascending())));
    return order.toString();
  }

  private Optional<EntryIndex> serving(Condition condition) {
    return EntryIndex.serving(condition, session.parts().indexes());
  }

  private @Nullable Involving involving(Condition condition) {
    if (!SqlRelatedIndex.isIn(session)) {
      return null;
    }
    return conjuncts(condition)
        .flatMap(
            part ->
                part instanceof Condition.Any any
                        && any.parts().size() == 2
                        && any.parts().get(1) instanceof Condition.Contains related
                        && related.column() == Column.RELATED
                        && SqlRelatedIndex.isOneItem(related.text())
                    ? Stream.of(new Involving(any.parts().get(0), related))
                    : Stream.empty())
        .findFirst()
        .orElse(null);
  }

  private static Stream<Condition> conjuncts(Condition condition) {
    return condition instanceof Condition.All all
        ? all.parts().stream().flatMap(EntryQueries::conjuncts)
        : Stream.of(condition);
  }
}
