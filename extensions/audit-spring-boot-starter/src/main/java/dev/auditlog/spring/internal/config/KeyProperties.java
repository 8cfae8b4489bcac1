package dev.auditlog.spring.internal.config;

import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.MasterKey;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Reads a key from {@code key} or {@code key-file}. No message shows either: they get mixed up. */
record KeyProperties(String prefix, @Nullable String key, @Nullable String keyFile) {
  private static final int MAX_FILE_BYTES = 4096;

  boolean isGiven() {
    return key != null || keyFile != null;
  }

  MasterKey masterKey(String id) {
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(text());
    } catch (IllegalArgumentException e) {
      throw notMasterKey();
    }
    if (bytes.length != 32) {
      throw notMasterKey();
    }
    return SetupException.blaming(prefix + "key-id", () -> MasterKey.of(id, bytes));
  }

  SigningKey signingKey() {
    String text = text();
    return SetupException.blaming(source(), () -> SigningKey.parse(text));
  }

  private String text() {
    if (key != null && keyFile == null) {
      return key.strip();
    }
    if (key != null || keyFile == null) {
      throw SetupException.ofProperty(prefix + "key", "Set either it or " + prefix + "key-file.");
    }
    try (InputStream in = Files.newInputStream(Path.of(keyFile))) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES);
      // Windows PowerShell writes UTF-16, behind a byte-order mark.
      boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
      return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
          .replace("\uFEFF", "")
          .strip();
    } catch (IOException | InvalidPathException e) {
      throw SetupException.ofProperty(
          source(), "It must be the path of a file that this process can read.");
    }
  }

  private String source() {
    return prefix + (key == null ? "key-file" : "key");
  }

  private SetupException notMasterKey() {
    return SetupException.ofProperty(
        source(),
        "A master key is 32 bytes in Base64, such as \"openssl rand -base64 32\" prints.");
  }

  @Override
  public String toString() {
    return source();
  }
}
