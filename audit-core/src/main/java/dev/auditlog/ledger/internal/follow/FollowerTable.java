package dev.auditlog.ledger.internal.follow;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.internal.scan.LaterColumns;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.StateTable;
import dev.auditlog.spi.Tables;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The followers' rows among the values that loggers share. Thread-safe. */
final class FollowerTable {
  private static final String ROW = "follower ";

  /** A row apart, since an update of a row that does not exist yet locks nothing. */
  private static final String LOCK = "lock of follower ";

  private static final Duration CLOCK_READ_EVERY = Duration.ofMinutes(5);

  private final AuditStore store;
  private volatile @Nullable ClockReading clock;

  private record ClockReading(Instant time, long nanos) {}

  FollowerTable(AuditStore store) {
    this.store = store;
  }

  Optional<FollowerRow> read(String name) {
    return store.read(tables -> state(tables).read(ROW + name)).map(FollowerRow::parse);
  }

  List<String> names() {
    return store.read(tables -> state(tables).touched(ROW)).keySet().stream()
        .map(name -> name.substring(ROW.length()))
        .sorted()
        .toList();
  }

  /** Stores what a function makes of the row and the time, while nobody else changes that row. */
  FollowerRow change(String name, BiFunction<Optional<FollowerRow>, Instant, FollowerRow> change) {
    Instant now = now();
    return store.transaction(
        tables -> {
          StateTable state = state(tables);
          if (!state.touch(LOCK + name, now)) {
            state.write(LOCK + name, now, new byte[1]);
            state.touch(LOCK + name, now);
          }
          Optional<FollowerRow> stored = state.read(ROW + name).map(FollowerRow::parse);
          FollowerRow next = change.apply(stored, now);
          if (!stored.equals(Optional.of(next))) {
            state.write(ROW + name, now, next.bytes());
          }
          return next;
        });
  }

  /** The database's time, seldom asked. Never the logger's clock, which a test may have stopped. */
  Instant now() {
    ClockReading last = clock;
    if (last == null || System.nanoTime() - last.nanos > CLOCK_READ_EVERY.toNanos()) {
      last = new ClockReading(store.now().orElseGet(Instant::now), System.nanoTime());
      clock = last;
    }
    return last.time.plusNanos(System.nanoTime() - last.nanos).truncatedTo(ChronoUnit.MICROS);
  }

  private static StateTable state(Tables tables) {
    return tables
        .state()
        .orElseThrow(
            () ->
                new InvalidArgumentException(
                    "A follower needs a table that this store lacks. " + LaterColumns.REMEDY));
  }
}
