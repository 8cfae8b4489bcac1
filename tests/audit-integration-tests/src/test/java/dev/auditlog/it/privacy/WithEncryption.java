package dev.auditlog.it.privacy;

import dev.auditlog.AuditLogger;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.write.EntryBuilder;
import java.util.Arrays;
import java.util.Map;

/** What the tests of encryption share. */
abstract class WithEncryption extends OnEachDatabase {
  static final MasterKey MASTER = master("m1", 1);

  static MasterKey master(String id, int fill) {
    byte[] bytes = new byte[32];
    Arrays.fill(bytes, (byte) fill);
    return MasterKey.of(id, bytes);
  }

  AuditLogger encrypting() {
    return open(builder -> builder.encrypt(MASTER, EncryptedField.values()));
  }

  static EntryBuilder visit(AuditLogger audit, String person) {
    return audit
        .event("visit")
        .tenant("org_1")
        .actor(person, "Name of " + person)
        .resource("room", "r_1", "Room of " + person)
        .detail("note", "about " + person)
        .changes(Map.of("bed", 1), Map.of("bed", 2))
        .ip("203.0.113.7")
        .userAgent("Browser");
  }
}
