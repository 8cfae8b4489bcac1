package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.ledger.Verification;
import dev.auditlog.write.EntryBuilder;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * Makes entries that tell by themselves whether they were stored whole, and checks a log of them.
 */
final class Calls {
  static final String ACTION = "booking.updated";

  private Calls() {}

  /** The entry of a call that has only one. */
  static EntryBuilder one(AuditLogger audit) {
    return part(audit, UUID.randomUUID().toString(), 1);
  }

  static List<AuditEntry> several(AuditLogger audit, int count) {
    String call = UUID.randomUUID().toString();
    return Stream.generate(() -> part(audit, call, count).build()).limit(count).toList();
  }

  /** One in ten is by a person whom no log has seen, and so needs a new key. */
  private static EntryBuilder part(AuditLogger audit, String call, int parts) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    return audit
        .event(ACTION)
        .tenant("org_1")
        .actor("usr_" + (random.nextInt(10) == 0 ? call : random.nextInt(50)))
        .requestId(call)
        .ip("from " + call)
        .detail("parts", parts);
  }

  /**
   * Holds that each acknowledged entry is there, that each call is there once and whole or not at
   * all, that all decrypts, and that the ledger verifies. Returns how many entries there are.
   */
  static int assertKept(AuditLogger audit, Collection<UUID> acknowledged) {
    audit.flush();
    Set<UUID> stored = new HashSet<>();
    Map<String, Integer> missingParts = new HashMap<>();
    audit.query().action(ACTION).stream()
        .forEach(
            entry -> {
              String call = entry.requestId();
              assertThat(stored.add(entry.id())).as("%s is there once", entry.id()).isTrue();
              assertThat(entry.ip()).isEqualTo("from " + call);
              int parts = Integer.parseInt(entry.detailsJson().replaceAll("\\D", ""));
              missingParts.put(call, missingParts.getOrDefault(call, parts) - 1);
            });
    missingParts.values().removeIf(missing -> missing == 0);
    assertThat(missingParts).as("calls that were stored in part, or twice").isEmpty();
    assertThat(acknowledged).isNotEmpty();
    assertThat(acknowledged.stream().filter(id -> !stored.contains(id))).as("lost").isEmpty();

    audit.ledger().seal();
    Verification verification = audit.ledger().verify();
    assertThat(verification.problems()).isEmpty();
    assertThat(verification.entries()).as("sealed entries").isEqualTo(audit.query().count());
    return stored.size();
  }
}
