package dev.auditlog.spi;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The receipts that wait to be sealed, and where each sealed one went. Not thread-safe. */
public interface ReceiptTable {
  /** Adds a waiting receipt. */
  void insert(Receipt receipt);

  /** Waiting receipts in order of id, from the first if {@code after} is null. */
  List<Receipt> waiting(@Nullable UUID after, int limit);

  /** Removes waiting receipts, and notes the first position of the segment that took them. */
  void markSealed(Collection<UUID> ids, long segment);

  /** What {@link #markSealed} noted, for those of the receipts that are sealed. */
  Map<UUID, Long> segmentsOf(Collection<UUID> ids);

  /** Removes what {@link #markSealed} noted. */
  void forgetSealed(Collection<UUID> ids);
}
