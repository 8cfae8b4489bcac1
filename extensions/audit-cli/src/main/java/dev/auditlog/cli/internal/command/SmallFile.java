package dev.auditlog.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.ledger.Checkpoint;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a key, a password, a checkpoint or a proof, whichever editor or shell saved it. */
public final class SmallFile {
  /** A proof holds a whole entry, in Base64. */
  private static final int MAX_BYTES = 16 << 20;

  private SmallFile() {}

  /** The text, with no byte-order mark. A message calls the file by the name, never by its path. */
  public static String read(Path file, String name) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw Refusal.ofFile(name + " cannot be read", e);
    }
    Refusal.unless(
        bytes.length <= MAX_BYTES, name + " is too large. Check that it is the right file.");
    // Windows PowerShell writes UTF-16, behind a byte-order mark.
    boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
    try {
      String text = (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      Refusal.unless(!text.isBlank(), name + " is empty.");
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new Refusal(
          name + " is not UTF-8 text. Check that it is the right file, and save it as UTF-8.");
    }
  }

  public static Checkpoint checkpoint(Path file) {
    String name = "The checkpoint " + file;
    return Refusal.blaming(name, () -> Checkpoint.parse(read(file, name)));
  }
}
