package dev.auditlog.test.internal;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.internal.row.RowEncoder;
import dev.auditlog.query.internal.Query;
import dev.auditlog.query.internal.TestHook;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What tests see of one logger: only their own entries if they ask for that, and those that wait
 * for the end of their transaction. Nothing in the store changes. Thread-safe.
 */
public final class TestView implements TestHook.View {
  private volatile @Nullable Set<UUID> own;
  private volatile @Nullable Uncommitted uncommitted;

  /** The entries that wait for the calling thread's transaction, if that is a test's. */
  public interface Uncommitted {
    /** Notes entries that were written in it. */
    void add(List<? extends AuditEntry> entries);

    List<AuditEntry> all();
  }

  private TestView() {}

  /** The logger's view. A mock has none. */
  public static Optional<TestView> of(AuditLogger logger) {
    return logger.query() instanceof Query query && query.source() != null
        ? Optional.of((TestView) query.source().testHook().view(TestView::new))
        : Optional.empty();
  }

  public void follow(Uncommitted source) {
    uncommitted = source;
  }

  /** Hides all that has been logged so far. */
  public void beginTest() {
    own = ConcurrentHashMap.newKeySet();
  }

  public void endTest() {
    own = null;
  }

  @Override
  public void logged(List<? extends AuditEntry> entries, boolean inHostsTransaction) {
    Set<UUID> ids = own;
    if (ids != null) {
      entries.forEach(entry -> ids.add(entry.id()));
    }
    Uncommitted source = uncommitted;
    if (source != null && inHostsTransaction) {
      source.add(entries);
    }
  }

  @Override
  public Optional<UnaryOperator<EntryTable>> lens() {
    Set<UUID> ids = own;
    Uncommitted source = uncommitted;
    Map<UUID, Row> waiting = new LinkedHashMap<>();
    if (source != null) {
      source.all().forEach(entry -> waiting.putIfAbsent(entry.id(), RowEncoder.plain(entry)));
    }
    if (ids == null && waiting.isEmpty()) {
      return Optional.empty();
    }
    Condition stored =
        Condition.all(
            new Condition.Not(new Condition.In(Column.ID, List.copyOf(waiting.keySet()))),
            ids == null ? Condition.all() : new Condition.In(Column.ID, List.copyOf(ids)));
    return Optional.of(table -> new OverlaidEntries(table, stored, List.copyOf(waiting.values())));
  }
}
