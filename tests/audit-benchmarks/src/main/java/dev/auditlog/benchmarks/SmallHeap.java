package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Streams, verifies and purges the large log in a JVM whose heap is capped. */
public final class SmallHeap {
  private static final List<String> FLAGS = List.of("-Xmx64m", "-XX:+ExitOnOutOfMemoryError");

  private SmallHeap() {}

  /** Takes the work, the log's URL or directory, and the time before which entries have expired. */
  public static void main(String[] arguments) {
    String where = arguments[1];
    JdbcAuditStore store =
        where.startsWith("jdbc:")
            ? JdbcAuditStore.connect(where)
            : JdbcAuditStore.embedded(Path.of(where));
    AuditLogger.Builder builder = AuditLogger.builder(store);
    if (arguments[0].equals("purge")) {
      builder = Purging.expiring(builder, Instant.parse(arguments[2]));
    }
    try (AuditLogger audit = builder.build()) {
      switch (arguments[0]) {
        case "stream" -> System.out.println(audit.query().stream().mapToLong(entry -> 1).sum());
        case "verify" -> System.out.println(audit.ledger().verify().problems().size());
        default -> System.out.println(audit.admin().purge());
      }
    }
  }

  static void read(LargeLog log) throws Exception {
    fork(log, "stream", log.months().entries(), Instant.EPOCH);
    fork(log, "verify", 0, Instant.EPOCH);
  }

  /** A whole month and a part of the next, so that rows go by partition and by batch. */
  static void purge(LargeLog log, int monthsGone) throws Exception {
    long each = log.months().entriesEach();
    long entries = each + each / 2;
    fork(log, "purge", entries, log.months().timeOf(monthsGone * each + entries));
  }

  private static void fork(LargeLog log, String work, long expected, Instant end) throws Exception {
    Site site = log.site();
    String where = site.engine == Engine.H2 ? site.directory(LargeLog.PREFIX).toString() : site.url;
    boolean done =
        Fork.run(SmallHeap.class, FLAGS, work, where, end.toString())
            .equals(Optional.of(String.valueOf(expected)));
    log.report()
        .state(
            "`" + work + "` in a 64 MB heap",
            done ? "completes" : "fails",
            site.engine == Engine.POSTGRESQL ? "completes" + Report.met(done) : "");
  }
}
