package dev.auditlog;

import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.keys.MasterKeys;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.internal.follow.NamedFollower;
import dev.auditlog.ledger.internal.proving.CheckpointText;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.ledger.internal.signing.Verifier;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.retention.Archive;
import dev.auditlog.retention.internal.RetentionPolicy;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a builder has been told. */
final class LoggerSettings {
  Clock clock = new MonotonicClock();
  @Nullable RetentionPolicy retention;
  boolean backgroundPurge = true;
  boolean backgroundMaintenance = true;
  boolean readOnly;
  @Nullable Archive archive;
  Redaction redaction = Redaction.defaults();
  boolean requireTenant;
  int maxPageSize = 1000;

  @Nullable MasterKey masterKey;
  List<MasterKey> previousMasterKeys = List.of();
  List<MasterKey> decryptionKeys = List.of();
  Set<EncryptedField> encrypted = Set.of();

  List<Signer> signers = List.of();
  List<Verifier> verifiers = List.of();
  @Nullable Consumer<Checkpoint> checkpointListener;
  @Nullable CheckpointNote keptCheckpoint;
  Duration sealEvery = Duration.ofSeconds(1);

  final List<NamedFollower> followers = new ArrayList<>();

  @Nullable Path journal;
  long journalBytes = 1L << 30;
  Duration writeTimeout = Duration.ofSeconds(5);
  int queueEntries = 10_000;
  long queueBytes = 32 << 20;

  RetentionPolicy policy() {
    return retention == null ? RetentionPolicy.of(null) : retention;
  }

  @Nullable Consumer<CheckpointNote> noteListener() {
    Consumer<Checkpoint> listener = checkpointListener;
    return listener == null ? null : note -> listener.accept(new CheckpointText(note));
  }

  MasterKeys masterKeys() {
    Require.that(
        masterKey != null || previousMasterKeys.isEmpty(),
        "previousMasterKeys(...) needs a current one: call encrypt(...) too, or use decryptWith(...).");
    return new MasterKeys(
        masterKey, Stream.concat(previousMasterKeys.stream(), decryptionKeys.stream()).toList());
  }
}
