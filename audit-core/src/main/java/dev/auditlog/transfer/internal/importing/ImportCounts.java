package dev.auditlog.transfer.internal.importing;

import dev.auditlog.transfer.ImportResult;
import java.util.List;

/** An import's result. */
public record ImportCounts(
    long added, long alreadyPresent, long alreadyExpired, List<String> assumptions)
    implements ImportResult {
  public ImportCounts {
    assumptions = List.copyOf(assumptions);
  }

  @Override
  public String toString() {
    return added
        + " added, "
        + alreadyPresent
        + " already present, "
        + alreadyExpired
        + " already expired";
  }
}
