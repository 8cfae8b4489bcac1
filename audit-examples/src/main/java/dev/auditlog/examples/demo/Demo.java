package dev.auditlog.examples.demo;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.entry.Outcome;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.Statistics;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Logs a morning at a hotel, reads it back, and then catches someone rewriting it with SQL. */
public final class Demo {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Path directory;
  private final PrintStream out;
  private final SigningKey key = SigningKey.generate("hotel.example/audit");

  private record Booking(String room, LocalDate checkOut, BigDecimal price) {}

  Demo(Path directory, PrintStream out) {
    this.directory = directory;
    this.out = out;
  }

  /** Runs in a new folder within the given one. */
  public static void main(String[] arguments) throws IOException, SQLException {
    Path parent =
        Path.of(arguments.length > 0 ? arguments[0] : System.getProperty("java.io.tmpdir"));
    new Demo(Files.createTempDirectory(parent, "demo-"), System.out).run();
  }

  void run() throws SQLException {
    Checkpoint kept;
    try (AuditLogger audit = open()) {
      logAMorning(audit);
      AuditQuery hotel = audit.query().tenant("seaview");
      showPage(hotel.actorNameContains("ADA").page(1, 3));
      showTrail(hotel.resource("booking", "bkg_4").oldestFirst().list());
      showStatistics(hotel.statistics());
      kept = audit.ledger().seal();
      out.println("\nThe ledger");
      out.println("  " + audit.ledger().verify(kept));
    }

    String cover = "UPDATE audit_entry SET actor_name = 'Ada' WHERE action = 'booking.discounted'";
    try (Connection database =
            DriverManager.getConnection("jdbc:h2:" + directory.toAbsolutePath().resolve("audit"));
        Statement statement = database.createStatement()) {
      statement.executeUpdate(cover);
    }
    out.println("\nBob covers his tracks\n  " + cover);
    try (AuditLogger audit = open()) {
      audit
          .ledger()
          .verify(kept)
          .problems()
          .forEach(problem -> out.println("  Caught: " + problem.message()));
    }
  }

  private AuditLogger open() {
    return AuditLogger.builder(JdbcAuditStore.embedded(directory)).signWith(key).build();
  }

  private static void logAMorning(AuditLogger audit) {
    Iterator<Instant> times =
        Stream.iterate(Instant.parse("2026-02-20T08:02:00Z"), time -> time.plusSeconds(17 * 60))
            .iterator();
    Booking made = new Booking("201", LocalDate.of(2026, 3, 5), new BigDecimal("480.00"));
    Booking longer = new Booking("201", LocalDate.of(2026, 3, 7), new BigDecimal("720.00"));
    Booking cheap = new Booking("201", LocalDate.of(2026, 3, 7), new BigDecimal("72.00"));
    AuditContext hotel = AuditContext.empty().withTenant("seaview");

    try (AuditContext.Scope request =
        hotel.withActor("usr_7", "Ada").withIp("203.0.113.42").open()) {
      audit
          .event("user.login")
          .at(times.next())
          .outcome(Outcome.FAILURE)
          .detail("password", "hunter2")
          .log();
      audit.event("user.login").at(times.next()).log();
      audit
          .event("booking.created")
          .at(times.next())
          .resource("booking", "bkg_4")
          .changes(null, made)
          .log();
      audit
          .event("booking.extended")
          .at(times.next())
          .resource("booking", "bkg_4")
          .changes(made, longer)
          .log();
      audit
          .event("user.password.changed")
          .at(times.next())
          .detail("newPassword", "correct horse")
          .log();
    }
    try (AuditContext.Scope request =
        hotel.withActor("usr_9", "Bob").withIp("198.51.100.7").open()) {
      audit.event("user.login").at(times.next()).log();
      audit
          .event("booking.discounted")
          .at(times.next())
          .resource("booking", "bkg_4")
          .changes(longer, cheap)
          .log();
    }
  }

  private void showPage(AuditPage page) {
    out.printf(
        "What Ada did, newest first: page 1 of %d, %d entries in all%n",
        page.totalPages(), page.total());
    for (AuditEntry entry : page.entries()) {
      out.println(line(entry) + (entry.detailsJson() == null ? "" : "  " + entry.detailsJson()));
    }
  }

  private void showTrail(List<AuditEntry> trail) {
    out.println("\nThe trail of booking bkg_4");
    for (AuditEntry entry : trail) {
      out.println(line(entry));
      for (Change change : entry.changes()) {
        out.printf(
            "           %-10s %s%s%n",
            change.path(),
            change.op() == Change.Op.ADD ? "" : change.before() + " -> ",
            change.after());
      }
    }
  }

  private void showStatistics(Statistics statistics) {
    out.println("\nStatistics");
    out.println("  by outcome  " + statistics.byOutcome());
    out.println("  by day      " + statistics.dailyTrend());
    out.println("  top action  " + statistics.byAction().entrySet().iterator().next());
    out.println(
        "  top actors  "
            + statistics.topActors().stream()
                .map(actor -> actor.name().orElse(actor.id()) + "=" + actor.count())
                .toList());
  }

  private static String line(AuditEntry entry) {
    return "  "
        + TIME.format(entry.occurredAt())
        + "  "
        + entry.actorName()
        + "  "
        + entry.action();
  }
}
