package dev.auditlog.ledger;

import dev.auditlog.ledger.internal.verifying.Findings;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;

/** One thing that a verification found wrong. It holds none of an entry's values. Immutable. */
public sealed interface Problem permits Findings.Finding {
  /** What sort of thing is wrong. Later versions may add sorts. */
  enum Kind {
    /** An entry's row is not what was sealed. */
    ALTERED,
    /** An entry's row is gone, and no purge accounts for it. */
    MISSING,
    /** A row or receipt was not written through this log's library and key. */
    FORGED,
    /** The head, a segment or the history is damaged, or wrongly signed. */
    LEDGER,
    /** The log does not extend a checkpoint that was seen before. */
    INCONSISTENT,
    /** A data key is gone with no erasure, is back after one, or names another owner. */
    KEY,
    /**
     * The cached totals or the index of related resources disagree with the entries. {@link
     * dev.auditlog.retention.Admin#rebuild()} mends that.
     */
    DERIVED
  }

  /** The sort of problem. */
  Kind kind();

  /** The entry, where one is known. */
  Optional<UUID> entryId();

  /** The position, where one is known. */
  OptionalLong position();

  /** What is wrong and where, in a sentence. {@code toString()} gives the same. */
  String message();
}
