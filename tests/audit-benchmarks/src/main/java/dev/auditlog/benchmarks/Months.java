package dev.auditlog.benchmarks;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** Spreads a log's entries evenly over the whole months before this one. */
record Months(YearMonth first, long entriesEach) {
  static final int COUNT = 8;

  /** Rounded to whole batches. */
  static Months holding(int entries) {
    long each = Math.max(1, entries / COUNT / Writing.BATCH) * (long) Writing.BATCH;
    return new Months(YearMonth.now(ZoneOffset.UTC).minusMonths(COUNT), each);
  }

  Months tenth() {
    return new Months(first, entriesEach / 10);
  }

  long entries() {
    return COUNT * entriesEach;
  }

  Instant start(int month) {
    return first.plusMonths(month).atDay(1).atStartOfDay(ZoneOffset.UTC).toInstant();
  }

  Instant timeOf(long number) {
    int month = (int) (number / entriesEach);
    Instant start = start(month);
    long step = ChronoUnit.MICROS.between(start, start(month + 1)) / entriesEach;
    return start.plus(number % entriesEach * step, ChronoUnit.MICROS);
  }
}
