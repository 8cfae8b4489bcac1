package dev.auditlog.it.follow;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.ledger.FollowOptions;
import dev.auditlog.ledger.FollowerStatus;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the tests of named followers share. */
abstract class Following extends OnEachDatabase {
  final Receiver siem = new Receiver();

  AuditLogger following(Receiver receiver, FollowOptions options) {
    return open(builder -> builder.follow("siem", receiver, options));
  }

  static List<AuditEntry> sealed(AuditLogger audit, int count) {
    List<AuditEntry> entries = logMany(audit, count, entry -> entry);
    audit.ledger().seal();
    return entries;
  }

  static FollowerStatus status(AuditLogger audit) {
    return audit.health().followers().get(0);
  }

  static FollowerStatus awaitStatus(AuditLogger audit, Predicate<FollowerStatus> wanted) {
    FollowerStatus[] last = {null};
    eventually(
        () -> {
          last[0] = status(audit);
          return wanted.test(last[0]);
        });
    return last[0];
  }

  static FollowerStatus awaitCaughtUp(AuditLogger audit) {
    return awaitStatus(audit, status -> status.lag() == 0 && status.failures() == 0);
  }

  static List<AuditEntry> both(List<AuditEntry> first, List<AuditEntry> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
