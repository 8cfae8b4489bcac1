package dev.auditlog.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Problem;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.write.EntryBuilder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Runs a class's tests on each database, each test in an empty one. */
@ParameterizedClass
@Engines
public abstract class OnEachDatabase {
  protected static final Instant START = Instant.parse("2026-02-20T14:30:00Z");

  @Parameter protected Engine engine;

  protected final MovableClock clock = new MovableClock(START);
  protected ScratchDatabase database;

  private final List<AuditLogger> loggers = new CopyOnWriteArrayList<>();

  @BeforeEach
  void createDatabase() {
    database = engine.create();
  }

  @AfterEach
  void dropDatabase() {
    closeLoggers();
    if (database != null) {
      database.close();
    }
  }

  /** A logger on the test's database and clock. It seals only when asked, so tests can count. */
  protected AuditLogger open(UnaryOperator<AuditLogger.Builder> settings) {
    return open(JdbcAuditStore.connect(database.url()), settings);
  }

  protected AuditLogger open(AuditStore store, UnaryOperator<AuditLogger.Builder> settings) {
    AuditLogger audit =
        settings
            .apply(AuditLogger.builder(store).clock(clock).sealEvery(Duration.ofHours(1)))
            .build();
    loggers.add(audit);
    return audit;
  }

  protected AuditLogger open() {
    return open(builder -> builder);
  }

  protected void closeLoggers() {
    loggers.forEach(AuditLogger::close);
    loggers.clear();
  }

  protected static List<AuditEntry> logMany(
      AuditLogger audit, int count, UnaryOperator<EntryBuilder> fields) {
    return audit.logAll(
        IntStream.range(0, count)
            .mapToObj(i -> fields.apply(audit.event("thing.done").detail("n", i)).build())
            .toList());
  }

  protected static void assertIntact(AuditLogger audit) {
    assertThat(audit.ledger().verify().problems()).isEmpty();
  }

  protected static void assertReports(AuditLogger audit, Problem.Kind kind, UUID id) {
    assertThat(audit.ledger().verify().problems())
        .anyMatch(problem -> problem.kind() == kind && problem.entryId().equals(Optional.of(id)));
  }

  /** Runs tasks side by side, and fails with the first that fails. */
  protected static void together(int threads, IntConsumer task) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      IntStream.range(0, threads)
          .mapToObj(i -> CompletableFuture.runAsync(() -> task.accept(i), pool))
          .toList()
          .forEach(CompletableFuture::join);
    } finally {
      pool.shutdown();
    }
  }

  /** Waits for what the background does. */
  public static void eventually(BooleanSupplier condition) {
    long deadline = System.nanoTime() + Duration.ofSeconds(60).toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("time past the deadline").isNegative();
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }
}
