package dev.auditlog.jdbc.internal;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.jdbc.OptionalIndex;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.jdbc.internal.table.EntryIndex;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds the indexes that the host asked for. Where that takes long, it has a thread of its own. What
 * is cut short is taken up in a later round. Thread-safe.
 */
public final class OptionalIndexes {
  private static final Logger LOG = LoggerFactory.getLogger(OptionalIndexes.class);

  private final Database database;
  private final EntryDdl ddl;
  private final List<EntryIndex> wanted;
  private final AtomicBoolean building = new AtomicBoolean();
  private final Set<String> warned = ConcurrentHashMap.newKeySet();
  private volatile boolean mayBuild;
  private volatile boolean stopped;
  private final AtomicInteger failures = new AtomicInteger();
  private final AtomicInteger roundsToSkip = new AtomicInteger();

  public OptionalIndexes(Database database, Set<OptionalIndex> wanted, SchemaHandling handling) {
    Require.that(
        wanted.isEmpty() || database.dialect() instanceof DatabaseBehaviour,
        "index is only for the built-in databases. Create the index with SQL.");
    this.database = database;
    this.ddl = database.behaviour().ddl(database);
    this.wanted = wanted.stream().map(index -> EntryIndex.valueOf(index.name())).toList();
    this.mayBuild = handling == SchemaHandling.APPLY;
  }

  /** Tells whether it may have added one by now. */
  public boolean maintain() {
    if (building.get() || roundsToSkip.getAndUpdate(rounds -> Math.max(0, rounds - 1)) > 0) {
      return false;
    }
    List<EntryIndex> missing = wanted.stream().filter(index -> !ddl.has(index)).toList();
    if (missing.isEmpty() || (mayBuild && ddl.mustWait())) {
      return false;
    }
    if (mayBuild && database.read(ddl::isSmall)) {
      build(missing, ddl::buildAtOnce);
      return true;
    }
    if (!mayBuild || !ddl.buildsBesideWriters()) {
      missing.forEach(
          index ->
              warnOnce(
                  "The index for "
                      + index
                      + " is missing, and "
                      + (mayBuild
                          ? "writers would wait while it is built"
                          : "the store may not build it")
                      + ". Queries work without it. At a quiet time, run: "
                      + ddl.create(index)));
    } else if (building.compareAndSet(false, true)) {
      Threads.daemon(
              "indexer",
              () -> {
                try {
                  build(missing, this::buildBesideWriters);
                } finally {
                  building.set(false);
                }
              })
          .start();
    }
    return false;
  }

  /** Starts no more builds. The database finishes the one that it has begun. */
  public void stop() {
    stopped = true;
  }

  private void build(List<EntryIndex> missing, Consumer<EntryIndex> builder) {
    for (EntryIndex index : missing) {
      try {
        if (!stopped) {
          builder.accept(index);
        }
      } catch (AuditException e) {
        if (SqlErrors.isDenied(e)) {
          mayBuild = false;
        } else if (!stopped) {
          // A build that fails at its end has done all its work for nothing.
          int failed = failures.incrementAndGet();
          roundsToSkip.set((1 << Math.min(failed - 1, 7)) - 1);
          if (failed >= 3 || !SqlErrors.isContention(e)) {
            warnOnce(
                "The index for "
                    + index
                    + " was not built, and is tried again less and less often. "
                    + e.getMessage()
                    + " Or run: "
                    + ddl.create(index));
          }
        }
      }
    }
  }

  /** A build keeps a connection for long, so the pool must have another for the writers. */
  private void buildBesideWriters(EntryIndex index) {
    CompletableFuture<Boolean> second = new CompletableFuture<>();
    boolean spare =
        database.autoCommitting(
            first -> {
              Threads.daemon(
                      "indexer",
                      () -> {
                        try {
                          second.complete(database.autoCommitting(session -> true));
                        } catch (AuditException e) {
                          second.complete(false);
                        }
                      })
                  .start();
              return Threads.awaitDone(Duration.ofMillis(500), second) && second.join();
            });
    if (!spare) {
      throw new StoreUnavailableException("The pool has no second connection to spare.");
    }
    ddl.buildBesideWriters(index);
  }

  private void warnOnce(String message) {
    if (warned.add(message)) {
      LOG.warn("{}", message);
    }
  }
}
