package dev.auditlog.write.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.Entry;
import java.sql.Connection;
import java.util.concurrent.CompletableFuture;

/** Where a finished entry goes. It is already masked and within the limits. */
public interface EntrySink {
  /** Stores the entry on its own, and returns the stored one once it is durable. */
  AuditEntry log(Entry entry);

  /** Writes the entry inside the host's transaction. */
  AuditEntry logIn(Connection connection, Entry entry);

  /** Queues the entry. The future completes once it is durable. */
  CompletableFuture<AuditEntry> logAsync(Entry entry);
}
