package dev.auditlog.query.internal;

import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.query.SortField;
import dev.auditlog.spi.Column;
import org.jspecify.annotations.Nullable;

/** The order that a query asked for. */
record Order(SortField field, boolean ascending) {
  static final Order NEWEST_FIRST = new Order(SortField.TIME, false);
  static final Order OLDEST_FIRST = new Order(SortField.TIME, true);

  /** The text column that comes before time and id, if any. */
  @Nullable Column leading() {
    return switch (field) {
      case TIME -> null;
      case MODULE -> Column.MODULE;
      case ACTION -> Column.ACTION;
      case OUTCOME -> Column.OUTCOME;
      case ACTOR_ID -> Column.ACTOR_ID;
    };
  }

  RowOrder rows() {
    return new RowOrder(leading(), ascending);
  }
}
