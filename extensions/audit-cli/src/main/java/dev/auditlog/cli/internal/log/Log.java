package dev.auditlog.cli.internal.log;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Tables;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/**
 * A log that a command has connected to. Use one of its loggers at a time.
 *
 * <p>The keys are compared with the ledger's head before a logger gets them. The library would take
 * a wrong key for damage, and a logger that may write puts a key that is new to the log on record
 * as it starts, which would lock the application out.
 */
public final class Log implements AutoCloseable {
  private final Invocation call;
  private final Stores stores;
  private final Keys keys;
  private final Optional<Retention> retention;

  Log(Invocation call, Stores stores, Keys keys, Optional<Retention> retention) {
    this.call = call;
    this.stores = stores;
    this.keys = keys;
    this.retention = retention;
  }

  public Keys keys() {
    return keys;
  }

  public String place() {
    return stores.place();
  }

  /** Runs work on a read-only logger, once the keys are known to be this log's. */
  public int read(ToIntFunction<AuditLogger> work) {
    requireOwnPublicKey();
    try (AuditLogger audit = reader(builder -> builder)) {
      warnOfProblems(audit);
      return work.applyAsInt(audit);
    }
  }

  /** Such as an embedded log whose last entries are only in its write-ahead log. */
  public void warnOfProblems(AuditLogger audit) {
    audit.health().problems().forEach(problem -> call.note("Warning: " + problem));
  }

  /** A read-only logger, whether or not the keys are this log's. */
  public AuditLogger reader(UnaryOperator<AuditLogger.Builder> settings) {
    return logger(keys, builder -> settings.apply(builder.readOnly()));
  }

  /**
   * A logger that does what it is asked and nothing else. Get the keys from {@link #keysToWrite}.
   */
  public AuditLogger writer(Keys checked, UnaryOperator<AuditLogger.Builder> settings) {
    return logger(checked, builder -> settings.apply(builder.backgroundMaintenance(false)));
  }

  public <T> T inspect(Function<Tables, T> work) {
    try (AuditStore store = stores.opener().get()) {
      return store.read(work);
    }
  }

  public <T> T change(Function<Tables, T> work) {
    try (AuditStore store = stores.opener().get()) {
      T result = store.transaction(work);
      store.sync();
      return result;
    }
  }

  /** What the head claims; empty if there is none, or it is unreadable. */
  public Optional<Signatures> signatures() {
    try {
      return inspect(tables -> tables.ledger().head())
          .map(head -> Signatures.on(Checkpoint.parse(head.checkpoint())));
    } catch (InvalidArgumentException | IntegrityException e) {
      // A fault of the store itself comes again with the logger.
      return Optional.empty();
    }
  }

  /** Refuses if keys were given, and the log is signed by none of them. */
  public void requireOwnPublicKey() {
    List<String> given = keys.publicKeys();
    if (!given.isEmpty()) {
      signatures()
          .filter(head -> head.any() && given.stream().noneMatch(head::name))
          .ifPresent(
              head -> {
                throw wrongKey(head);
              });
    }
  }

  /**
   * The keys with which a logger extends the ledger as the application does.
   *
   * @param mayBeginSigning whether a log with no head yet may get one that is signed
   */
  public Keys keysToWrite(boolean mayBeginSigning) {
    Optional<Signatures> head = signatures();
    if (head.filter(Signatures::any).isPresent()) {
      Refusal.unless(
          !keys.signers().isEmpty(),
          "The log is signed by the key "
              + head.get()
              + ". Give that with --signing-key-file or AUDIT_SIGNING_KEY.");
      SigningKey own =
          keys.signers().stream()
              .filter(key -> head.get().name(key.verifierKey()))
              .findFirst()
              .orElseThrow(() -> wrongKey(head.get()));
      return keys.signingWith(own);
    }
    Refusal.unless(
        keys.publicKeys().isEmpty() || (head.isEmpty() && mayBeginSigning) || isLedgerBroken(),
        "The log is not signed, so the key is not its own, or the log was replaced. Check the URL. To begin signing it, use change-signing-key.");
    return keys;
  }

  @Override
  public void close() {
    stores.closer().run();
  }

  /** If so, a logger puts no key on record by starting. */
  private boolean isLedgerBroken() {
    try (AuditLogger keyless = AuditLogger.builder(stores.opener().get()).readOnly().build()) {
      keyless.ledger().seal();
      return false;
    } catch (IntegrityException e) {
      return true;
    }
  }

  private AuditLogger logger(Keys given, UnaryOperator<AuditLogger.Builder> settings) {
    AuditStore store = stores.opener().get();
    AuditLogger.Builder builder = AuditLogger.builder(store);
    try {
      retention.ifPresent(builder::retention);
      builder = settings.apply(given.giveTo(builder));
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
    return builder.build();
  }

  private static Refusal wrongKey(Signatures head) {
    return new Refusal(
        "The log is signed by the key "
            + head
            + ", which is not the one given. Check the key and the URL: if both are right, somebody has signed the log anew.");
  }
}
