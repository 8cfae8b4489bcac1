package com.example.shop;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SigningKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

public class Main {
  public static void main(String[] arguments) throws IOException {
    Path data = Files.createDirectories(Path.of(arguments[0]));
    Path keyFile = data.resolve("signing.key");
    if (Files.notExists(keyFile)) {
      SigningKey.generate("shop.example.com/audit").save(keyFile);
    }
    SigningKey key = SigningKey.load(keyFile);

    var store = JdbcAuditStore.embedded(data.resolve("audit"));
    try (AuditLogger audit = AuditLogger.builder(store).signWith(key).build()) {
      // Entries logged in this scope get Ada as their actor.
      try (var request = AuditContext.empty().withActor("usr_7", "Ada").open()) {
        new Bookings(audit).extend("bkg_4", 4);
      }

      for (AuditEntry entry : audit.query().resource("booking", "bkg_4").oldestFirst().list()) {
        System.out.println(entry.toJson());
      }

      // What an auditor needs for step 4. Neither is a secret.
      Files.writeString(data.resolve("verifier.key"), key.verifierKey());
      Files.writeString(data.resolve("checkpoint.txt"), audit.ledger().seal().toString());
    }
  }
}
