package com.example.shop;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Verification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

public class Verify {
  public static void main(String[] arguments) throws IOException {
    Path data = Path.of(arguments[0]);
    String verifierKey = Files.readString(data.resolve("verifier.key"));
    Checkpoint kept = Checkpoint.parse(Files.readString(data.resolve("checkpoint.txt")));

    var store = JdbcAuditStore.embedded(data.resolve("audit"));
    try (AuditLogger audit =
        AuditLogger.builder(store).readOnly().verifyWith(verifierKey).build()) {
      Verification result = audit.ledger().verify(kept);
      System.out.println("Intact: " + result.intact());
      result.problems().forEach(problem -> System.out.println(problem.message()));
    }
  }
}
