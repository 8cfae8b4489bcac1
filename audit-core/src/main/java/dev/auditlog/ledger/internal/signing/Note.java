package dev.auditlog.ledger.internal.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Bytes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A C2SP note: text that ends in a newline, and any signatures on it. */
public record Note(String text, List<Line> signatures) {
  private static final String DASH = "\u2014 ";
  private static final int MAX_SIGNATURES = 100;
  private static final int MAX_LENGTH = 1 << 20;

  /** One signature. */
  public record Line(String name, int keyId, byte[] signature) {}

  public static Note signed(String text, Signer signer) {
    Verifier key = signer.verifier();
    return new Note(
        text, List.of(new Line(key.name(), key.id(), signer.sign(text.getBytes(UTF_8)))));
  }

  public static Note parse(String note) {
    Require.that(note.length() <= MAX_LENGTH, "A checkpoint must be under 1 MiB.");
    Require.that(
        note.endsWith("\n")
            && note.codePoints()
                .allMatch(
                    c -> c == '\n' || (c >= ' ' && Character.getType(c) != Character.SURROGATE)),
        "A checkpoint must be lines of text with no control characters.");
    int blank = note.lastIndexOf("\n\n");
    if (blank < 0) {
      return new Note(note, List.of());
    }
    String[] lines = note.substring(blank + 2).split("\n");
    Require.that(lines.length <= MAX_SIGNATURES, "A checkpoint may have 100 signatures at most.");
    return new Note(note.substring(0, blank + 1), Arrays.stream(lines).map(Note::line).toList());
  }

  /** Whether a signature claims to be from this key. */
  public boolean names(Verifier key) {
    return by(key).findAny().isPresent();
  }

  /** Whether this key signed, and nothing in its name is false. */
  public boolean isSignedBy(Verifier key) {
    return names(key)
        && by(key).allMatch(line -> key.verifies(text.getBytes(UTF_8), line.signature()));
  }

  @Override
  public String toString() {
    StringBuilder note = new StringBuilder(text).append(signatures.isEmpty() ? "" : "\n");
    for (Line line : signatures) {
      byte[] bytes =
          ByteBuffer.allocate(4 + line.signature().length)
              .putInt(line.keyId())
              .put(line.signature())
              .array();
      note.append(DASH).append(line.name()).append(' ').append(Bytes.toBase64(bytes)).append('\n');
    }
    return note.toString();
  }

  private Stream<Line> by(Verifier key) {
    return signatures.stream()
        .filter(line -> line.keyId() == key.id() && line.name().equals(key.name()));
  }

  private static Line line(String line) {
    String form =
        "A checkpoint's signature line must be an em dash, a key name and base64, with a space between.";
    String[] parts = line.split(" ", -1);
    Require.that(line.startsWith(DASH) && parts.length == 3 && Verifier.isName(parts[1]), form);
    ByteBuffer bytes = ByteBuffer.wrap(Bytes.fromBase64(parts[2]).orElse(new byte[0]));
    Require.that(bytes.remaining() > 4, form);
    return new Line(parts[1], bytes.getInt(), Bytes.get(bytes, bytes.remaining()));
  }
}
