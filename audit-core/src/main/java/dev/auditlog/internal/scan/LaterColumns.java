package dev.auditlog.internal.scan;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;

/** The columns that 0.1.0 lacked, and that a store may still lack. */
public final class LaterColumns {
  /** What to do where something needs the second schema file. */
  public static final String REMEDY =
      "On our databases, apply V2__add_fields_and_totals.sql and grant the rights on its tables.";

  private LaterColumns() {}

  public static boolean areIn(AuditStore store) {
    return store.columns().contains(Column.CHANGESET);
  }

  public static InvalidArgumentException missing(String field) {
    return new InvalidArgumentException(field + " needs columns that this store lacks. " + REMEDY);
  }
}
