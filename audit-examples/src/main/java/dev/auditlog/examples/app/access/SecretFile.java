package dev.auditlog.examples.app.access;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.function.Supplier;

/** A secret that is generated at the first start, and kept in a file that only its owner reads. */
public final class SecretFile {
  private static final SecureRandom RANDOM = new SecureRandom();

  private SecretFile() {}

  /** The secret in the file, which is made if there is none. */
  public static String readOrCreate(Path file, Supplier<String> generator) {
    try {
      if (Files.notExists(file)) {
        // A temporary file is private from the start, and a crash leaves no half-written secret.
        Path draft =
            Files.createTempFile(
                Files.createDirectories(file.resolveSibling(".").normalize()), "new", null);
        Files.writeString(draft, generator.get() + "\n", StandardOpenOption.SYNC);
        Files.move(draft, file);
      }
      String secret = Files.readString(file).strip();
      if (secret.isEmpty()) {
        throw new IllegalStateException(
            file + " is empty. Restore it, or delete it to get a new secret.");
      }
      return secret;
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot keep a secret in " + file, e);
    }
  }

  /** Bytes that nobody can guess. */
  public static byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }
}
