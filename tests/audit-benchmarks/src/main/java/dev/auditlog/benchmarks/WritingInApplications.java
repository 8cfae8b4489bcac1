package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.benchmarks.Options.Part;
import dev.auditlog.benchmarks.Report.Target;
import dev.auditlog.testbed.Engine;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The rows about writing as applications do: in their own transactions, and to a distant server.
 */
record WritingInApplications(Engine engine, Options options, Report report) {
  private static final int THREADS_IN_TRANSACTIONS = 4;
  private static final int SMALL_POOL = 10;
  private static final int MOST_WARM_UPS = 24;

  private interface AuditWrite {
    void in(Connection connection, Event event) throws SQLException;
  }

  void run() throws Exception {
    if (options.has(Part.LOGIN)) {
      inTransactions(Site.Distance.NEAR);
    }
    if (options.has(Part.FAR)) {
      inTransactions(Site.Distance.FAR);
      far(64, "`log()`, 64 threads on a pool of 10, far", 2.5);
      far(1, "`log()`, 1 thread, far", 0.9);
    }
  }

  private void inTransactions(Site.Distance distance) throws Exception {
    try (Site site = new Site(engine, distance, Site.POOL_SIZE);
        AuditLogger audit = site.logger("audit_").build()) {
      PlainTable plain = new PlainTable(site);
      site.execute("CREATE TABLE booking (id BIGINT PRIMARY KEY, room VARCHAR(200))");
      AtomicLong ids = new AtomicLong();
      compare(
          "A transaction with one INSERT and `logIn`, 4 threads"
              + (distance == Site.Distance.FAR ? ", far" : ""),
          distance == Site.Distance.FAR ? 0.9 : 0.85,
          site,
          audit,
          new Load(
              THREADS_IN_TRANSACTIONS,
              1,
              booking(site, ids, (connection, event) -> event.in(audit).logIn(connection)),
              Writing.sealing(audit)),
          new Load(THREADS_IN_TRANSACTIONS, 1, booking(site, ids, plain::insertIn), () -> {}));
    }
  }

  private static Load.Call booking(Site site, AtomicLong ids, AuditWrite write) {
    return number -> {
      Event event = Event.number(number);
      try (Connection connection = site.pool.getConnection();
          PreparedStatement insert =
              connection.prepareStatement("INSERT INTO booking VALUES (?, ?)")) {
        connection.setAutoCommit(false);
        insert.setLong(1, ids.incrementAndGet());
        insert.setString(2, event.resourceName());
        insert.executeUpdate();
        write.in(connection, event);
        connection.commit();
      }
    };
  }

  private void far(int threads, String work, double target) throws Exception {
    try (Site site = new Site(engine, Site.Distance.FAR, SMALL_POOL);
        AuditLogger audit = site.logger("audit_").build()) {
      PlainTable plain = new PlainTable(site);
      compare(
          work,
          target,
          site,
          audit,
          new Load(threads, 1, n -> Event.number(n).in(audit).log(), Writing.sealing(audit)),
          new Load(threads, 1, n -> plain.insert(Event.number(n)), () -> {}));
    }
  }

  private void compare(
      String work, double target, Site site, AuditLogger audit, Load ours, Load byHand)
      throws Exception {
    Race race = new Race();
    Series logged = race.enter(() -> ours.runFor(options.round()));
    Series inserted = race.enter(() -> byHand.runFor(options.round()));
    race.warmUp(MOST_WARM_UPS);
    race.run(0, options.rounds());
    report.compare(work, "/s", logged, "INSERT", inserted, Target.atLeast(target).on(site));
    Race.expect(ours.written(), audit.ledger().seal().size(), "Sealed entries");
    Race.expect(byHand.written(), new PlainQueries(site).count(null), "Plain rows");
  }
}
