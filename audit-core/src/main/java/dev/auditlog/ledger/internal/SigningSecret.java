package dev.auditlog.ledger.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.DurableFiles;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.ledger.internal.signing.Signer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** A signing key. It is no record and has no getter, so that no serialiser finds the secret. */
public final class SigningSecret implements SigningKey {
  private static final int MAX_FILE_BYTES = 4096;

  private final Signer signer;

  public SigningSecret(Signer signer) {
    this.signer = signer;
  }

  public static Signer signerOf(SigningKey key) {
    return ((SigningSecret) key).signer;
  }

  public static SigningKey load(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES);
      // Windows PowerShell writes UTF-16, behind a byte-order mark.
      boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
      return SigningKey.parse(new String(bytes, wide ? UTF_16 : UTF_8));
    } catch (IOException e) {
      throw new KeyMissingException(
          "The signing key in " + file + " cannot be read. Check the path and its permissions.", e);
    }
  }

  @Override
  public void save(Path file) {
    boolean posix =
        Require.notNull(file, "file")
            .getFileSystem()
            .supportedFileAttributeViews()
            .contains("posix");
    FileAttribute<?>[] ownerOnly =
        posix
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
            }
            : new FileAttribute<?>[0];
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.writeString(Files.createFile(file, ownerOnly), secretText() + "\n");
      DurableFiles.force(file);
    } catch (FileAlreadyExistsException e) {
      throw new InvalidArgumentException(
          file + " exists, and may hold the only copy of a key. Save to a new file.");
    } catch (IOException e) {
      throw new AuditException("The signing key cannot be written to " + file + ".", e);
    }
  }

  @Override
  public String secretText() {
    return signer.secretText();
  }

  @Override
  public String origin() {
    return signer.verifier().name();
  }

  @Override
  public String verifierKey() {
    return signer.verifier().toString();
  }

  @Override
  public String toString() {
    return "SigningKey[" + verifierKey() + "]";
  }
}
