package dev.auditlog.query.internal;

import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Row;
import java.util.Optional;
import java.util.function.Predicate;

/** What retention and holds let a reader see. Asking may use a connection. */
public interface Visibility {
  /** True for those of the entries that match the filters which may be seen now. */
  Condition among(Condition filters);

  /**
   * If that condition is a long one, a quick test that is true only for rows that may be seen. Most
   * rows pass it, since the others are soon purged.
   */
  Optional<Predicate<Row>> shortcut(Condition filters);
}
