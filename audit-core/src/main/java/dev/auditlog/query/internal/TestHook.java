package dev.auditlog.query.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.spi.EntryTable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How the test kit learns what a logger is given, and changes what its queries see. Unless a test
 * sets a view, it does nothing. Thread-safe.
 */
public final class TestHook {
  private volatile @Nullable View view;

  /** What a test sees of a log. */
  public interface View {
    /** Told of entries on their way to the store, or already in the host's transaction. */
    void logged(List<? extends AuditEntry> entries, boolean inHostsTransaction);

    /** What the calling thread is to read in a table's place. Empty for the table as it is. */
    Optional<UnaryOperator<EntryTable>> lens();
  }

  /** The view, which is made if there is none. */
  public synchronized View view(Supplier<View> ifNone) {
    View known = view;
    view = known == null ? ifNone.get() : known;
    return requireNonNull(view);
  }

  public void logged(List<? extends AuditEntry> entries, boolean inHostsTransaction) {
    View known = view;
    if (known != null) {
      known.logged(entries, inHostsTransaction);
    }
  }

  Optional<UnaryOperator<EntryTable>> lens() {
    View known = view;
    return known == null ? Optional.empty() : known.lens();
  }
}
