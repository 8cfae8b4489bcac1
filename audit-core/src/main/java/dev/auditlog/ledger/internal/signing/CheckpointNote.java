package dev.auditlog.ledger.internal.signing;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Bytes;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A C2SP checkpoint: a note that gives a tree's origin, size and root. */
public record CheckpointNote(String origin, long size, byte[] root, Note note) {
  /** The origin of a log with no signing key. */
  public static final String UNSIGNED_ORIGIN = "unsigned-audit-log";

  private static final Pattern COUNT = Pattern.compile("0|[1-9][0-9]{0,17}");

  public static CheckpointNote of(long size, byte[] root, @Nullable Signer signer) {
    String origin = signer == null ? UNSIGNED_ORIGIN : signer.verifier().name();
    String text = origin + "\n" + size + "\n" + Bytes.toBase64(root) + "\n";
    return new CheckpointNote(
        origin, size, root, signer == null ? new Note(text, List.of()) : Note.signed(text, signer));
  }

  public static CheckpointNote parse(String text) {
    Note note = Note.parse(text);
    List<String> lines = note.text().lines().toList();
    Require.that(
        lines.size() >= 3 && !lines.contains(""),
        "A checkpoint must start with three lines: origin, size and root hash.");
    return new CheckpointNote(
        lines.get(0),
        count(lines.get(1), "A checkpoint's size"),
        hash(lines.get(2), "A checkpoint's root"),
        note);
  }

  /** Undoes what editors and mail do to a text: a byte-order mark, line ends, space around it. */
  public static String tidy(String text) {
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return unmarked
        .strip()
        .lines()
        .map(String::stripTrailing)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  public static long count(String text, String what) {
    Require.that(
        COUNT.matcher(text).matches(), what + " must be a decimal number with no leading zero.");
    return Long.parseLong(text);
  }

  public static byte[] hash(String text, String what) {
    byte[] hash = Bytes.fromBase64(text).orElse(new byte[0]);
    Require.that(hash.length == Sha256.LENGTH, what + " must be 32 bytes in base64.");
    return hash;
  }
}
