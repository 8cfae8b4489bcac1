package dev.auditlog.hibernate;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.hibernate.internal.Recorder;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Records what each transaction of a persistence unit creates, changes and deletes. Thread-safe.
 *
 * <pre>{@code
 * EntityAudit.builder(audit).packages("com.example.shop").attachTo(entityManagerFactory);
 * }</pre>
 */
public final class EntityAudit {
  private final Recorder recorder;

  private EntityAudit(Recorder recorder) {
    this.recorder = recorder;
  }

  /** For a logger whose tables are in the entities' database. */
  public static Builder builder(AuditLogger logger) {
    notNull(logger, "logger");
    return builder(() -> logger);
  }

  /**
   * For a logger that is made after the factory. It is asked for at each commit that has entries.
   */
  public static Builder builder(Supplier<AuditLogger> logger) {
    return new Builder(notNull(logger, "logger"));
  }

  /**
   * Flushes, and gives the entries that the open transaction would write if it committed now. For
   * tests that roll back.
   */
  public List<AuditEntry> flushAndPreview(EntityManager entities) {
    notNull(entities, "entities").flush();
    return recorder.pending(entities.unwrap(SharedSessionContractImplementor.class));
  }

  /** The resource types that it records. */
  public Set<String> types() {
    return recorder.types();
  }

  private static <T> T notNull(@Nullable T value, String name) {
    if (value == null) {
      throw new InvalidArgumentException(name + " must not be null.");
    }
    return value;
  }

  /** The settings. Not thread-safe. */
  public static final class Builder {
    private final Supplier<AuditLogger> logger;
    private final List<String> packages = new ArrayList<>();
    private BulkStatements bulk = BulkStatements.RECORD;
    private Supplier<AuditContext> context = AuditContext::current;
    private boolean afterCommit;

    private Builder(Supplier<AuditLogger> logger) {
      this.logger = logger;
    }

    /** Audits all entities in these packages and below, beside those with {@link AuditEntity}. */
    public Builder packages(String... names) {
      for (String name : notNull(names, "names")) {
        packages.add(notNull(name, "Each of names"));
      }
      return this;
    }

    /** {@link BulkStatements#RECORD} by default. */
    public Builder bulkStatements(BulkStatements handling) {
      bulk = notNull(handling, "handling");
      return this;
    }

    /** Who is acting as an entity is flushed. {@link AuditContext#current()} by default. */
    public Builder context(Supplier<AuditContext> source) {
      context = notNull(source, "source");
      return this;
    }

    /**
     * Logs after each commit, for a log in another database. A crash between the two loses the
     * entries.
     */
    public Builder afterCommit() {
      afterCommit = true;
      return this;
    }

    /**
     * Starts to record, for as long as the factory is open. Call it before the factory is used.
     *
     * @throws InvalidArgumentException if an annotation cannot work, or the factory is audited
     *     already
     */
    public EntityAudit attachTo(EntityManagerFactory factory) {
      return new EntityAudit(
          Recorder.attach(
              notNull(factory, "factory").unwrap(SessionFactoryImplementor.class),
              new Recorder.Settings(logger, List.copyOf(packages), bulk, context, afterCommit)));
    }
  }
}
