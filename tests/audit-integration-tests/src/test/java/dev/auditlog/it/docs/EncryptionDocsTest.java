package dev.auditlog.it.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

class EncryptionDocsTest {
  private static final byte[] KEY_BYTES = "0123456789abcdef0123456789abcdef".getBytes(UTF_8);

  @Test
  void encryptsForgetsAndRotates(@TempDir Path directory) {
    AuditStore store = JdbcAuditStore.embedded(directory);
    byte[] key32 = KEY_BYTES;

    MasterKey master = MasterKey.of("2026-01", key32);
    AuditLogger audit =
        AuditLogger.builder(store)
            .encrypt(master, EncryptedField.IP, EncryptedField.ACTOR_NAME)
            .build();

    try (audit) {
      audit.event("login").tenant("org_1").actor("usr_7", "Ada").ip("::1").log();
      audit.event("login").tenant("org_1").actor("usr_8", "Bob").ip("::1").log();

      long stillPlain = audit.admin().forget("org_1", "usr_7");

      assertThat(stillPlain).isZero();
    }
    rotate(
        JdbcAuditStore.embedded(directory), new KmsMasterKey("audit-2027", new VaultKms()), master);
  }

  private static void rotate(AuditStore store, MasterKey newer, MasterKey older) {
    AuditLogger audit =
        AuditLogger.builder(store)
            .encrypt(newer, EncryptedField.IP, EncryptedField.ACTOR_NAME)
            .previousMasterKeys(older)
            .build();
    audit.admin().rewrapKeys();

    try (audit) {
      assertThat(audit.query().list())
          .extracting(AuditEntry::actorName)
          .containsExactly("Bob", null);
      assertThat(audit.admin().history().get(1).detailsJson())
          .isEqualTo("{\"count\":1,\"masterKey\":\"audit-2027\"}");
    }
  }

  @ParameterizedTest
  @Engines
  void aStoredValueDecryptsWithOnlyTheJdkAndTheDocumentedFormat(Engine engine)
      throws GeneralSecurityException {
    try (ScratchDatabase database = engine.create();
        AuditLogger audit =
            AuditLogger.builder(JdbcAuditStore.connect(database.url()))
                .encrypt(MasterKey.of("m1", KEY_BYTES), EncryptedField.IP)
                .build()) {
      UUID id = audit.event("login").tenant("org_1").actor("usr_7").ip("203.0.113.7").log().id();
      byte[] value =
          Base64.getDecoder()
              .decode((String) database.select("SELECT ip FROM audit_entry").get(0).get("ip"));
      Map<String, Object> key = database.select("SELECT * FROM audit_key").get(0);

      ByteBuffer keyData = ByteBuffer.allocate(50).putInt(16).put(value, 1, 16);
      keyData
          .putInt(5)
          .put("org_1".getBytes(UTF_8))
          .putInt(5)
          .put("usr_7".getBytes(UTF_8))
          .putInt(8)
          .putLong(((Number) key.get("epoch")).longValue());
      byte[] dataKey = open(KEY_BYTES, (byte[]) key.get("bytes"), 0, keyData.array());
      ByteBuffer valueData =
          ByteBuffer.allocate(39)
              .put(value, 0, 17)
              .putLong(id.getMostSignificantBits())
              .putLong(id.getLeastSignificantBits());
      valueData.put((byte) 14).put("org_1".getBytes(UTF_8));

      assertThat(value[0]).isOne();
      assertThat(open(dataKey, value, 17, valueData.array()))
          .asString(UTF_8)
          .isEqualTo("203.0.113.7");
    }
  }

  private static byte[] open(byte[] key, byte[] bytes, int nonceAt, byte[] associatedData)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        Cipher.DECRYPT_MODE,
        new SecretKeySpec(key, "AES"),
        new GCMParameterSpec(128, bytes, nonceAt, 12));
    cipher.updateAAD(associatedData);
    return cipher.doFinal(bytes, nonceAt + 12, bytes.length - nonceAt - 12);
  }

  /** What most KMS clients offer, under one name or another. */
  interface Kms {
    byte[] encrypt(String keyName, byte[] plain, Map<String, String> context);

    byte[] decrypt(String keyName, byte[] encrypted, Map<String, String> context);
  }

  record KmsMasterKey(String id, Kms kms) implements MasterKey {
    @Override
    public byte[] wrap(byte[] dataKey, byte[] associatedData) {
      return kms.encrypt(id, dataKey, context(associatedData));
    }

    @Override
    public byte[] unwrap(byte[] wrapped, byte[] associatedData) {
      return kms.decrypt(id, wrapped, context(associatedData));
    }

    private static Map<String, String> context(byte[] associatedData) {
      return Map.of("audit", Base64.getEncoder().encodeToString(associatedData));
    }
  }

  /** A KMS with one key, in this process. */
  private static final class VaultKms implements Kms {
    private final MasterKey inside = MasterKey.of("inside", new byte[32]);

    @Override
    public byte[] encrypt(String keyName, byte[] plain, Map<String, String> context) {
      return inside.wrap(plain, (keyName + context).getBytes(UTF_8));
    }

    @Override
    public byte[] decrypt(String keyName, byte[] encrypted, Map<String, String> context) {
      return inside.unwrap(encrypted, (keyName + context).getBytes(UTF_8));
    }
  }
}
