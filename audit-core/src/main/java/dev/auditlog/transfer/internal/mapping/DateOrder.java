package dev.auditlog.transfer.internal.mapping;

/** Which comes first in a date like 03/04/2026. */
public enum DateOrder {
  DAY_FIRST("day"),
  MONTH_FIRST("month");

  final String first;

  DateOrder(String first) {
    this.first = first;
  }
}
