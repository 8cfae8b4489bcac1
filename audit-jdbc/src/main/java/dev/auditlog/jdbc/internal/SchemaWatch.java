package dev.auditlog.jdbc.internal;

import dev.auditlog.internal.support.Threads;
import java.time.Duration;

/** What is known of one database's schema, which others may upgrade at any time. Thread-safe. */
public final class SchemaWatch {
  private static final long LOOK_EVERY = Duration.ofSeconds(1).toNanos();

  /** For a replica or a logger that only reads, which have no upkeep. */
  private static final long LOOK_WHOLLY_EVERY = Duration.ofMinutes(1).toNanos();

  private final Database database;
  private volatile SchemaParts parts = SchemaParts.FIRST_FILE;
  private volatile boolean looked;
  private volatile long lookedAt;
  private volatile long lookedWhollyAt;
  private volatile long settledAt = System.nanoTime();

  SchemaWatch(Database database) {
    this.database = database;
  }

  public SchemaParts parts() {
    return parts;
  }

  /** For a writer. Just after an upgrade, it waits until every reader is due to look again. */
  public SchemaParts settledParts() {
    SchemaParts known = parts;
    long wait = settledAt - System.nanoTime();
    if (wait > 0) {
      Threads.pause(Duration.ofNanos(wait));
    }
    return known;
  }

  public void look() {
    SchemaParts found = SchemaParts.of(database);
    long now = System.nanoTime();
    if (looked && found.hasLaterColumns() && !parts.hasLaterColumns()) {
      settledAt = now + LOOK_EVERY;
    }
    parts = found;
    lookedAt = now;
    lookedWhollyAt = now;
    looked = true;
  }

  /**
   * Before a read. A row that is read without columns that another node fills would seem to be
   * damaged.
   */
  public void lookIfDue() {
    if (!looked || System.nanoTime() - lookedWhollyAt > LOOK_WHOLLY_EVERY) {
      lookedWhollyAt = System.nanoTime();
      look();
    } else if (!parts.hasLaterColumns()
        && System.nanoTime() - lookedAt > LOOK_EVERY
        && database.dialect() instanceof DatabaseBehaviour) {
      long asked = System.nanoTime();
      if (database.read(SchemaParts::hasLaterColumns)) {
        look();
      }
      lookedAt = asked;
    }
  }
}
