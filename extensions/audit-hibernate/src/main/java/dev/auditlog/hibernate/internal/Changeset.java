package dev.auditlog.hibernate.internal;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.hibernate.internal.model.EntityKind;
import dev.auditlog.hibernate.internal.model.Model;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/**
 * What one transaction has done so far. It writes the entries as that commits. Serves the
 * transaction's thread.
 */
final class Changeset implements Synchronization {
  /** A larger transaction is written in parts, all in that transaction, to bound the memory. */
  private static final int ENTRIES_A_WRITE = 1000;

  final Ancestry ancestry;

  private final Recorder.Settings settings;
  private final SharedSessionContractImplementor session;
  private final Runnable onEnd;
  private final String id = UUID.randomUUID().toString();
  private final Map<Object, Pending> pending = new LinkedHashMap<>();
  private @Nullable AuditContext lastGiven;
  private AuditContext lastFixed = AuditContext.empty();
  private @Nullable List<AuditEntry> preview;
  private boolean writesAtOnce;
  private @Nullable Pending latest;

  /** An entity, by its class and its id. */
  record Key(EntityKind kind, String id) {}

  Changeset(
      Recorder.Settings settings,
      Model model,
      SharedSessionContractImplementor session,
      Runnable onEnd) {
    this.settings = settings;
    this.session = session;
    this.onEnd = onEnd;
    this.ancestry = new Ancestry(model);
    this.writesAtOnce = !session.isTransactionInProgress();
  }

  @Nullable EntityChange get(Key key) {
    return (EntityChange) pending.get(key);
  }

  void put(Object key, Pending done) {
    pending.put(key, done);
    latest = done;
  }

  @Nullable Pending latest() {
    return latest;
  }

  /**
   * Called after each change. With no transaction, or once the entries are written, there is no
   * commit to wait for.
   */
  void changed() {
    preview = null;
    if (writesAtOnce) {
      ancestry.resolve();
      write(settings.afterCommit() || !session.isTransactionInProgress());
    }
  }

  /**
   * Who acts now, fixed so that it holds until the commit. The session's tenant comes before the
   * context's.
   */
  AuditContext context() {
    AuditContext current = AuditContext.current();
    if (!current.equals(lastGiven)) {
      AuditContext context = settings.context().get();
      AuditContext.Actor actor = context.actor();
      Object tenant = session.getTenantIdentifierValue();
      lastFixed =
          (tenant == null ? context : context.withTenant(tenant.toString()))
              .withActorFrom(() -> actor);
      lastGiven = current;
    }
    return lastFixed;
  }

  /** The same entries for as long as nothing changes. */
  List<AuditEntry> preview() {
    ancestry.resolve();
    if (preview == null) {
      preview =
          pending.values().stream()
              .flatMap(each -> each.entry(settings.logger().get(), id).stream())
              .toList();
    }
    return preview;
  }

  @Override
  public void beforeCompletion() {
    ancestry.resolve();
    if (!settings.afterCommit()) {
      write(false);
      writesAtOnce = true;
    }
  }

  @Override
  public void afterCompletion(int status) {
    onEnd.run();
    if (status == Status.STATUS_COMMITTED) {
      write(true);
    }
  }

  private void write(boolean apart) {
    List<AuditEntry> batch = new ArrayList<>();
    for (Iterator<Pending> all = pending.values().iterator(); all.hasNext(); ) {
      AuditLogger logger = settings.logger().get();
      all.next().entry(logger, id).ifPresent(batch::add);
      all.remove();
      if (batch.size() == ENTRIES_A_WRITE || (!all.hasNext() && !batch.isEmpty())) {
        if (apart) {
          logger.logAll(batch);
        } else {
          logger.logAllIn(
              session.getJdbcCoordinator().getLogicalConnection().getPhysicalConnection(), batch);
        }
        batch.clear();
      }
    }
  }
}
