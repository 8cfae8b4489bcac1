package dev.auditlog.internal.totals;

import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.StateTable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Changes the stored totals step by step, each in one transaction, for as long as no other logger
 * does. Serves one thread.
 */
final class TotalsEdit {
  /** Whoever changes the totals updates this value first, and so has its row's lock. */
  static final String LOCK = "lock";

  private final AuditStore store;
  private final Instant now;
  private final Map<String, byte[]> written = new HashMap<>();
  private final Set<String> deleted = new HashSet<>();
  private final List<Predicate<String>> swept = new ArrayList<>();
  private Optional<byte[]> stored;

  TotalsEdit(AuditStore store, Instant now) {
    this.store = store;
    this.now = now;
    this.stored = SpanValues.of(store).read(Directory.NAME);
  }

  boolean hasDirectory() {
    return stored.isPresent();
  }

  /** Empty if there is none, or it is damaged. */
  Optional<Directory> directory() {
    return stored.flatMap(Directory::read);
  }

  /** A span with these values, which the next commit stores. */
  CountedSpan add(TimeSpan times, int level, long rows, Map<Part, byte[]> contents) {
    Map<Part, UUID> hashes = new EnumMap<>(Part.class);
    Map<Part, byte[]> packed = new EnumMap<>(Part.class);
    contents.forEach(
        (part, content) -> {
          byte[] value = SpanValues.pack(content);
          // Some servers take no more than 4 MiB in a statement, with its escapes.
          if (value.length <= 3 << 19) {
            hashes.put(part, CountedSpan.hash(content));
            packed.put(part, value);
          }
        });
    CountedSpan span = new CountedSpan(times, level, rows, hashes);
    packed.forEach((part, value) -> written.put(span.nameOf(part), value));
    return span;
  }

  /** Removes a span's own values. */
  void remove(CountedSpan span) {
    span.names().forEach(deleted::add);
  }

  /** Removes every value with such a name, whether or not some span has it. */
  void sweep(Predicate<String> names) {
    swept.add(names);
  }

  /**
   * False, with nothing stored, if another logger has changed the totals. With no directory, it
   * leaves the one that is there.
   */
  boolean commit(@Nullable Directory directory) {
    Optional<byte[]> next = directory == null ? stored : Optional.of(directory.bytes());
    boolean won =
        store.transaction(
            tables -> tables.totals().filter(table -> apply(table, next)).isPresent());
    written.clear();
    deleted.clear();
    swept.clear();
    stored = won ? next : stored;
    return won;
  }

  private boolean apply(StateTable table, Optional<byte[]> next) {
    if (!table.touch(LOCK, now)) {
      table.write(LOCK, now, new byte[1]);
      table.touch(LOCK, now);
    }
    if (!Arrays.equals(table.read(Directory.NAME).orElse(null), stored.orElse(null))) {
      return false;
    }
    if (!swept.isEmpty()) {
      valueNames(table).stream()
          .filter(name -> swept.stream().anyMatch(test -> test.test(name)))
          .forEach(deleted::add);
    }
    deleted.forEach(table::delete);
    written.forEach((name, value) -> table.write(name, now, value));
    next.ifPresent(bytes -> table.write(Directory.NAME, now, bytes));
    return true;
  }

  /** The names of all values that should belong to a span. */
  static Set<String> valueNames(StateTable table) {
    Set<String> names = new HashSet<>(table.touched("").keySet());
    names.removeAll(Set.of(LOCK, Directory.NAME));
    return names;
  }
}
