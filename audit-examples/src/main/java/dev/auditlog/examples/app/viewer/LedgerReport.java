package dev.auditlog.examples.app.viewer;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Verification;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a person may know of a ledger check. One ledger covers all of a log's tenants, so its size,
 * its positions and its checkpoint would disclose the others' activity. A confined view gets the
 * verdict, since a removed row may have been its own, and the problems of entries that it can read.
 *
 * @param whole the library's own result, for a view of the whole log only
 */
public record LedgerReport(boolean intact, List<Finding> findings, @Nullable Verification whole) {
  /** A problem, with its entry where that is known. */
  public record Finding(Problem.Kind kind, String message, @Nullable UUID entryId) {}

  static LedgerReport of(Verification result, LogView view) {
    List<Finding> findings = new ArrayList<>();
    for (Problem problem : result.problems()) {
      UUID id = problem.entryId().orElse(null);
      if (view.whole()) {
        findings.add(new Finding(problem.kind(), problem.message(), id));
      } else if (id != null && contains(view, id)) {
        // The library's message gives the position.
        findings.add(
            new Finding(problem.kind(), "Entry " + id + " does not agree with the ledger.", id));
      }
    }
    return new LedgerReport(result.intact(), findings, view.whole() ? result : null);
  }

  private static boolean contains(LogView view, UUID id) {
    try {
      return view.entries().find(id).isPresent();
    } catch (IntegrityException | KeyMissingException e) {
      // Only a row that the query matched is decrypted.
      return true;
    }
  }
}
