package dev.auditlog.viewer;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.write.EntryBuilder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import javax.sql.DataSource;

/** A signed log with a hotel in the tenant {@code north}, and look-alikes in {@code south}. */
final class SampleLog implements AutoCloseable {
  /** In each value that only {@code south} has. */
  static final String SECRET = "southern";

  static final String MARKUP = "\"'></title></pre><img src=x onerror=alert(1)>${7*7}&amp;";

  final ScratchDatabase database = Engine.H2.create();
  final SigningKey key = SigningKey.generate("example.com/hotel");
  final AuditLogger audit =
      AuditLogger.builder(JdbcAuditStore.of(gated(database.pool(4, true)))).signWith(key).build();
  final AuditEntry update;
  final AuditEntry southern;

  /** While this is set, a check of the ledger needs a permit for each use of the database. */
  volatile Semaphore checkGate;

  SampleLog() {
    audit.logAll(IntStream.range(0, 30).mapToObj(this::cleaning).toList());
    booking("booking.created", "2025-02-04T08:00:00Z")
        .changes(null, Map.of("nights", 2, "room", "Garden suite"))
        .log();
    booking("payment.created", "2025-02-04T08:30:00Z")
        .resource("payment", "p1")
        .related("booking", "b1")
        .changeset("c1")
        .changes(null, Map.of("amount", 280))
        .log();
    update =
        booking("booking.updated", "2025-02-05T23:30:00.000123Z")
            .impersonator("sam")
            .requestId("req_1")
            .changeset("c1")
            .ip("192.0.2.1")
            .related("guest", "g1")
            .detail("reason", "A longer stay")
            .changes(Map.of("nights", 2), Map.of("nights", 4))
            .log();
    southern = logInTheSouth();
  }

  private AuditEntry cleaning(int number) {
    return audit
        .event(number % 3 == 0 ? "room.inspected" : "room.cleaned")
        .tenant("north")
        .actor("u" + number % 2, "User " + number % 2)
        .resource("room", "r" + number % 10)
        .outcome(number < 4 ? Outcome.FAILURE : Outcome.SUCCESS)
        .at(Instant.parse("2025-02-01T00:00:00Z").plusSeconds(number * 8640L))
        .build();
  }

  private EntryBuilder booking(String action, String time) {
    return audit
        .event(action)
        .tenant("north")
        .actor("u9", "Zoë")
        .resource("booking", "b1", "Stay of M. Sato")
        .at(Instant.parse(time));
  }

  /** An entry with the ids of the north's, and other values. */
  AuditEntry logInTheSouth() {
    return booking(SECRET + ".updated", "2025-02-05T12:00:00Z")
        .tenant("south")
        .actor("u9", SECRET)
        .resource("booking", "b1", SECRET)
        .module(SECRET)
        .impersonator("sam")
        .requestId("req_1")
        .changeset("c1")
        .ip("192.0.2.1")
        .related("guest", "g1")
        .changes(Map.of("nights", 2), Map.of("nights", SECRET))
        .log();
  }

  AuditEntry logMarkupInEveryField() {
    return audit
        .event(MARKUP)
        .tenant(MARKUP)
        .actor(MARKUP, MARKUP)
        .impersonator(MARKUP)
        .resource(MARKUP, MARKUP, MARKUP)
        .related(MARKUP, MARKUP + "2")
        .module(MARKUP)
        .subject(MARKUP)
        .credential(MARKUP)
        .ip(MARKUP)
        .userAgent(MARKUP)
        .requestId(MARKUP)
        .changeset(MARKUP)
        .detail(MARKUP, MARKUP)
        .changes(Map.of(MARKUP, MARKUP), Map.of(MARKUP, MARKUP + "!"))
        .log();
  }

  /** Runs a check while an entry's address is changed behind the library's back. */
  void whileAltered(AuditEntry entry, Runnable check) {
    audit.ledger().seal();
    String sql = "UPDATE audit_entry SET ip = ? WHERE id = ?";
    database.update(sql, "altered", entry.id());
    try {
      check.run();
    } finally {
      database.update(sql, entry.ip(), entry.id());
    }
  }

  /** What the viewer has logged, oldest first. */
  List<AuditEntry> activity() {
    return audit.query().module("audit-viewer").oldestFirst().list();
  }

  void openGate() {
    Semaphore gate = checkGate;
    checkGate = null;
    if (gate != null) {
      gate.release(1000);
    }
  }

  private DataSource gated(DataSource pool) {
    return (DataSource)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {DataSource.class},
            (proxy, method, arguments) -> {
              Semaphore gate = checkGate;
              if (gate != null && Thread.currentThread().getName().equals("audit-viewer-check")) {
                gate.acquire();
              }
              try {
                return method.invoke(pool, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }

  @Override
  public void close() {
    openGate();
    audit.close();
    database.close();
  }
}
