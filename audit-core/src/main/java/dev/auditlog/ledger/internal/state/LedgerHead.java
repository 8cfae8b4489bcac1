package dev.auditlog.ledger.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.signing.Verifier;
import dev.auditlog.ledger.internal.tree.Frontier;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Head;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The head, read. Its stored state is a version byte, the history's size and hash, the frontier,
 * and with a key a signature over the checkpoint's text and all of that. Without that signature the
 * newest history record, a hold perhaps, could be removed unseen until the next verification.
 */
public record LedgerHead(
    Head stored,
    CheckpointNote checkpoint,
    Frontier frontier,
    long historySize,
    byte[] historyHash) {
  private static final byte VERSION = 1;
  private static final byte[] CONTEXT = "\0dev.auditlog head v1\0".getBytes(UTF_8);

  public static LedgerHead of(Frontier frontier, History history, @Nullable Signer signer) {
    CheckpointNote checkpoint = CheckpointNote.of(frontier.size(), frontier.root(), signer);
    ByteBuffer body =
        ByteBuffer.allocate(bodyLength(frontier.size()))
            .put(VERSION)
            .putLong(history.size())
            .put(history.hash());
    frontier.hashes().forEach(body::put);
    byte[] signature = signer == null ? new byte[0] : signer.sign(signed(checkpoint, body.array()));
    byte[] state =
        ByteBuffer.allocate(body.capacity() + signature.length)
            .put(body.array())
            .put(signature)
            .array();
    return new LedgerHead(
        new Head(frontier.size(), checkpoint.note().toString(), state),
        checkpoint,
        frontier,
        history.size(),
        history.hash());
  }

  /** Reads a head, and checks that its parts agree. Checks no signature. */
  public static LedgerHead read(Head head) {
    try {
      CheckpointNote checkpoint = CheckpointNote.parse(head.checkpoint());
      ByteBuffer in = ByteBuffer.wrap(head.state());
      boolean known = in.get() == VERSION;
      long historySize = in.getLong();
      byte[] historyHash = Bytes.get(in, Sha256.LENGTH);
      Frontier frontier =
          new Frontier(
              head.size(),
              Stream.generate(() -> Bytes.get(in, Sha256.LENGTH))
                  .limit(Long.bitCount(head.size()))
                  .toList());
      boolean unsigned = checkpoint.note().signatures().isEmpty();
      if (known
          && checkpoint.size() == head.size()
          && Arrays.equals(checkpoint.root(), frontier.root())
          && unsigned == !in.hasRemaining()
          && (!unsigned || checkpoint.origin().equals(CheckpointNote.UNSIGNED_ORIGIN))) {
        return new LedgerHead(head, checkpoint, frontier, historySize, historyHash);
      }
    } catch (InvalidArgumentException | BufferUnderflowException ignored) {
      // Reported below, like any other damage.
    }
    throw new IntegrityException(
        "The ledger's head is damaged: its size, checkpoint and frontier do not agree.");
  }

  public long size() {
    return frontier.size();
  }

  public boolean isSigned() {
    return !checkpoint.note().signatures().isEmpty();
  }

  /** Whether this is the history that the head was sealed with. */
  public boolean agreesWith(History history) {
    return historySize == history.size() && Arrays.equals(historyHash, history.hash());
  }

  /** The known history and the stored records that follow it, as far as this head goes. */
  public History readHistory(AuditStore store, History known) {
    return known.readOn(store, historySize, size());
  }

  public boolean isStoredAs(Head head) {
    return stored.size() == head.size()
        && stored.checkpoint().equals(head.checkpoint())
        && Arrays.equals(stored.state(), head.state());
  }

  /**
   * The verifier key that signed this head. Throws if the logger has keys, and it is none of them.
   */
  public Optional<String> trustedSigner(TrustedKeys trust) {
    Optional<String> signer = signer(trust).map(Verifier::toString);
    if (isSigned() && trust.hasKeys() && signer.isEmpty()) {
      throw new IntegrityException(
          "The ledger's head is signed by a key that this logger was not given. If the key was changed on purpose, give the logger both keys.");
    }
    return signer;
  }

  /** Which of the trusted keys signed this head. Throws if one of them is named falsely. */
  private Optional<Verifier> signer(TrustedKeys trust) {
    Optional<Verifier> named =
        trust.verifiers().stream().filter(checkpoint.note()::names).findFirst();
    if (named.isPresent()) {
      byte[] body = Arrays.copyOf(stored.state(), bodyLength(size()));
      byte[] signature = Arrays.copyOfRange(stored.state(), body.length, stored.state().length);
      if (!checkpoint.note().isSignedBy(named.get())
          || !named.get().verifies(signed(checkpoint, body), signature)) {
        throw new IntegrityException("The signature on the ledger's head is false.");
      }
    }
    return named;
  }

  private static int bodyLength(long size) {
    return 9 + Sha256.LENGTH * (1 + Long.bitCount(size));
  }

  // It starts with a control character, which no note has, so it can never pass for a checkpoint.
  private static byte[] signed(CheckpointNote checkpoint, byte[] body) {
    byte[] text = checkpoint.note().text().getBytes(UTF_8);
    return ByteBuffer.allocate(CONTEXT.length + text.length + body.length)
        .put(CONTEXT)
        .put(text)
        .put(body)
        .array();
  }
}
