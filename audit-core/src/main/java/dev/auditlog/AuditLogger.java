package dev.auditlog;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.CheckReturnValue;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.FollowOptions;
import dev.auditlog.ledger.Follower;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.ledger.internal.SigningSecret;
import dev.auditlog.ledger.internal.follow.FollowSettings;
import dev.auditlog.ledger.internal.follow.NamedFollower;
import dev.auditlog.ledger.internal.proving.CheckpointText;
import dev.auditlog.ledger.internal.signing.Verifier;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.retention.Admin;
import dev.auditlog.retention.Archive;
import dev.auditlog.retention.Retention;
import dev.auditlog.retention.internal.RetentionPolicy;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.transfer.Transfer;
import dev.auditlog.write.EntryBuilder;
import dev.auditlog.write.internal.EntryDraft;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;

/**
 * Records who did what, and finds it again. Build one for an application and share it: it is
 * thread-safe.
 *
 * <pre>{@code
 * try (AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build()) {
 *   audit.event("booking.cancelled").actor("usr_7", "Ada").resource("booking", "bkg_4").log();
 *   AuditPage page = audit.query().resource("booking", "bkg_4").page(1, 20);
 * }
 * }</pre>
 */
public final class AuditLogger implements AutoCloseable {
  private final LoggerComponents parts;
  private final ReentrantLock closing = new ReentrantLock();

  private AuditLogger(LoggerComponents parts) {
    this.parts = parts;
  }

  /** Starts to build a logger, which will own the store and close it. */
  public static Builder builder(AuditStore store) {
    return new Builder(Require.notNull(store, "store"));
  }

  /** Starts an entry. Nothing is stored until one of the builder's finishing methods is called. */
  @CheckReturnValue
  public EntryBuilder event(String action) {
    return new EntryDraft(parts.intake, parts.writer, action);
  }

  /**
   * Stores an entry that was built earlier, or read from another log, under this logger's masking
   * and limits. Returns once it is durable. If its id is stored already, returns the stored entry.
   */
  public AuditEntry log(AuditEntry entry) {
    return parts.writer.log(parts.intake.admit(Require.notNull(entry, "entry")));
  }

  /** As {@link #log}, but only queues the entry. The future completes once it is durable. */
  public CompletableFuture<AuditEntry> logAsync(AuditEntry entry) {
    return parts.writer.logAsync(parts.intake.admit(Require.notNull(entry, "entry")));
  }

  /** As {@link #log}, for many entries in one transaction: all are stored, or none. */
  public List<AuditEntry> logAll(Collection<? extends AuditEntry> entries) {
    return parts.writer.logAll(admitted(entries));
  }

  /**
   * As {@link #logAll}, but inside the host's transaction, to commit or roll back with it. Throws
   * if the connection is in none.
   */
  public List<AuditEntry> logAllIn(
      Connection connection, Collection<? extends AuditEntry> entries) {
    return parts.writer.logAllIn(Require.notNull(connection, "connection"), admitted(entries));
  }

  private List<Entry> admitted(Collection<? extends AuditEntry> entries) {
    return Require.notNull(entries, "entries").stream()
        .map(entry -> parts.intake.admit(Require.notNull(entry, "An entry")))
        .toList();
  }

  /** All entries, of all tenants, newest first. Narrow it before you hand it on. */
  @CheckReturnValue
  public AuditQuery query() {
    return parts.query;
  }

  /** Checkpoints, proofs, verification and the feed. */
  public Ledger ledger() {
    return parts.ledger;
  }

  /** Purging, holds, erasure and the record of those. */
  public Admin admin() {
    return parts.admin;
  }

  /** Export and import. */
  public Transfer transfer() {
    return parts.transfer;
  }

  /**
   * Waits until each entry logged so far is durable or has failed, which its future tells. Entries
   * in the journal are replayed if the database is back.
   */
  public void flush() {
    parts.writer.flush();
  }

  /**
   * The host's pool that the store is on, so that a framework can tell which of its transactions
   * {@link EntryBuilder#logIn} may join. Empty for a store with connections of its own.
   */
  public Optional<DataSource> dataSource() {
    return parts.store.dataSource();
  }

  /** Whether it was built with {@link Builder#readOnly()}, and so refuses to log. */
  public boolean isReadOnly() {
    return parts.readOnly;
  }

  /** How this logger is doing. */
  public Health health() {
    return parts.background.health(parts.followers);
  }

  /** Drains the queue, seals, and closes the store, in bounded time. Closing twice does nothing. */
  @Override
  public void close() {
    closing.lock();
    try {
      parts.close();
    } finally {
      closing.unlock();
    }
  }

  /** A logger's settings. Each method refuses a bad value at once. Not thread-safe. */
  public static final class Builder {
    private static final Duration LONGEST_WAIT = Duration.ofDays(365);

    private final AuditStore store;
    private final LoggerSettings settings = new LoggerSettings();
    private boolean built;

    private Builder(AuditStore store) {
      this.store = store;
    }

    /** The clock for entries' times and for retention. The system's by default. */
    public Builder clock(Clock clock) {
      settings.clock = Require.notNull(clock, "clock");
      return this;
    }

    /**
     * How long entries stay. For ever by default. Where nodes differ, the background removes only
     * what all of them would.
     */
    public Builder retention(Retention retention) {
      settings.retention = (RetentionPolicy) Require.notNull(retention, "retention");
      return this;
    }

    /** Where expired entries go before they are removed. Give every node of a log one. */
    public Builder archive(Archive archive) {
      settings.archive = Require.notNull(archive, "archive");
      return this;
    }

    /**
     * Whether expired entries are removed unasked, as they are by default. Turn it off for the time
     * after a restore, or where an operator calls {@link Admin#purge()}.
     */
    public Builder backgroundPurge(boolean on) {
      settings.backgroundPurge = on;
      return this;
    }

    /**
     * Whether the logger takes part in looking after the log, as it does by default. Turn it off
     * for a tool that writes beside the application: it then logs and seals, but purges and counts
     * nothing in the background, and its retention and archive delay no other logger's purge.
     */
    public Builder backgroundMaintenance(boolean on) {
      settings.backgroundMaintenance = on;
      return this;
    }

    /**
     * Makes a logger for an auditor or a tool. It queries, exports, verifies and proves, and never
     * writes: it changes no table, seals nothing, opens no journal and starts no background work.
     */
    public Builder readOnly() {
      settings.readOnly = true;
      return this;
    }

    /** Which keys of details and changes are masked. {@link Redaction#defaults()} by default. */
    public Builder redaction(Redaction redaction) {
      settings.redaction = Require.notNull(redaction, "redaction");
      return this;
    }

    /** Refuses entries with no tenant. */
    public Builder requireTenant() {
      settings.requireTenant = true;
      return this;
    }

    /** The most entries that a page may ask for. 1,000 by default. */
    public Builder maxPageSize(int entries) {
      Require.that(entries >= 1, "maxPageSize must be 1 or more.");
      settings.maxPageSize = entries;
      return this;
    }

    /** Encrypts these fields, at least one, of the entries logged from now on. */
    public Builder encrypt(MasterKey key, EncryptedField... fields) {
      settings.masterKey = Require.notNull(key, "key");
      settings.encrypted = Set.copyOf(listOf(fields, "fields"));
      Require.that(
          fields.length > 0, "encrypt needs at least one field, such as EncryptedField.IP.");
      return this;
    }

    /** Master keys that only unwrap, until {@link Admin#rewrapKeys()} has moved all off them. */
    public Builder previousMasterKeys(MasterKey... keys) {
      settings.previousMasterKeys = listOf(keys, "keys");
      return this;
    }

    /**
     * Master keys that read encrypted fields, and encrypt none. Give them to every node before one
     * starts to encrypt, and keep them after the last has stopped.
     */
    public Builder decryptWith(MasterKey... keys) {
      settings.decryptionKeys = listOf(keys, "keys");
      return this;
    }

    /** Signs checkpoints and vouches for each write, so that SQL alone can forge neither. */
    public Builder signWith(SigningKey key) {
      return signWith(key, new SigningKey[0]);
    }

    /**
     * Changes a log's signing key, taking over what the previous ones signed and vouched for. If
     * another node changes it to one of those, this logger signs with that.
     */
    public Builder signWith(SigningKey key, SigningKey... previous) {
      settings.signers =
          Stream.concat(
                  Stream.of(Require.notNull(key, "key")), listOf(previous, "previous").stream())
              .map(SigningSecret::signerOf)
              .toList();
      return this;
    }

    /**
     * Accepts checkpoints signed by these keys, each a {@link SigningKey#verifierKey()}. With this
     * and no signing key, a logger checks a signed log and seals nothing, as an auditor would.
     */
    public Builder verifyWith(String... verifierKeys) {
      settings.verifiers =
          listOf(verifierKeys, "verifierKeys").stream().map(Verifier::parse).toList();
      return this;
    }

    /**
     * Hands over each new checkpoint, to keep outside the database. Calls come one at a time, on a
     * thread of their own, with sizes that rise except when a restore is acknowledged. A caller
     * that seals waits for its call, for ten seconds at most. If one throws, the next seal calls
     * again.
     */
    public Builder onCheckpoint(Consumer<Checkpoint> listener) {
      settings.checkpointListener = Require.notNull(listener, "listener");
      return this;
    }

    /**
     * The newest checkpoint that the host has kept. Unless the log extends it, this logger seals,
     * signs and purges nothing, and says so in its health, until that is {@linkplain
     * Admin#acknowledge acknowledged}. Without it, a log that was replaced while no logger ran gets
     * new checkpoints like any other, and only the older ones give it away.
     */
    public Builder continueFrom(Checkpoint kept) {
      settings.keptCheckpoint = CheckpointText.of(Require.notNull(kept, "kept"));
      return this;
    }

    /** How often to seal, and to learn of other nodes' erasures. Every second by default. */
    public Builder sealEvery(Duration interval) {
      settings.sealEvery = waitOf(interval, "sealEvery");
      return this;
    }

    /**
     * Delivers every entry to another system, in sealed order and at least once. The position is
     * kept in the database under the name. Of the nodes that register a name, one delivers at a
     * time, and another takes over within half a minute.
     *
     * @param name up to 100 ASCII letters, digits, dots, hyphens and underscores
     */
    public Builder follow(String name, Follower follower) {
      return follow(name, follower, FollowOptions.defaults());
    }

    /** As {@link #follow(String, Follower)}, for some entries only, or from now on. */
    public Builder follow(String name, Follower follower, FollowOptions options) {
      NamedFollower named =
          new NamedFollower(
              name,
              Require.notNull(follower, "follower"),
              (FollowSettings) Require.notNull(options, "options"));
      Require.that(
          settings.followers.stream().noneMatch(other -> other.name().equals(name)),
          "Two followers are named '" + name + "'. Give each a name of its own.");
      settings.followers.add(named);
      return this;
    }

    /** Keeps entries in this directory, up to 1 GiB, while the database is away. */
    public Builder journal(Path directory) {
      settings.journal = Require.notNull(directory, "directory");
      return this;
    }

    /** As {@link #journal(Path)}, with another limit. */
    public Builder journal(Path directory, long maxBytes) {
      Require.that(maxBytes >= 1, "maxBytes must be 1 or more.");
      settings.journalBytes = maxBytes;
      return journal(directory);
    }

    /**
     * How long a write waits for a database that gets nowhere, before it goes to the journal or
     * fails. Five seconds by default. With no journal, asynchronous writes wait six times as long.
     */
    public Builder writeTimeout(Duration timeout) {
      settings.writeTimeout = waitOf(timeout, "writeTimeout");
      return this;
    }

    /** The bounds of the asynchronous queue. 10,000 entries and 32 MiB by default. */
    public Builder asyncQueue(int maxEntries, long maxBytes) {
      Require.that(
          maxEntries >= 1 && maxBytes >= 1,
          "The queue's maxEntries and maxBytes must be 1 or more.");
      settings.queueEntries = maxEntries;
      settings.queueBytes = maxBytes;
      return this;
    }

    /**
     * Starts the logger. If that fails, the store is closed.
     *
     * @throws KeyMissingException if the master keys do not open the stored data keys
     */
    public AuditLogger build() {
      Require.that(
          !built,
          "This builder has built its logger, which owns the store. Start again with a new store.");
      built = true;
      return new AuditLogger(LoggerComponents.start(store, settings));
    }

    private static Duration waitOf(Duration duration, String name) {
      Require.that(
          Require.positive(duration, name).compareTo(LONGEST_WAIT) <= 0,
          name + " must be a year at most.");
      return duration;
    }

    private static <T> List<T> listOf(T[] values, String name) {
      return Arrays.stream(Require.notNull(values, name))
          .map(value -> Require.notNull(value, "Each of " + name))
          .toList();
    }
  }
}
