package dev.auditlog.it.operation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.it.WatchedStore;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Background work that hangs or dies shows in the health report. */
@Tag("faults")
class StalledWorkTest {
  private final CompletableFuture<Void> released = new CompletableFuture<>();
  private final AtomicBoolean broken = new AtomicBoolean();

  @AfterEach
  void release() {
    released.complete(null);
  }

  @Test
  void sealingGoesOnWhileTheListenerHangsWhichIsAProblem() {
    List<Checkpoint> heard = new CopyOnWriteArrayList<>();
    try (ScratchDatabase database = Engine.H2.create();
        AuditLogger audit =
            AuditLogger.builder(JdbcAuditStore.connect(database.url()))
                .sealEvery(Duration.ofMillis(20))
                .onCheckpoint(
                    checkpoint -> {
                      heard.add(checkpoint);
                      released.join();
                    })
                .build()) {
      audit.event("first").log();
      OnEachDatabase.eventually(() -> heard.size() == 1);
      audit.event("second").log();

      OnEachDatabase.eventually(() -> database.count("audit_receipt") == 0);
      OnEachDatabase.eventually(() -> !audit.health().healthy());
      assertThat(audit.health().problems())
          .singleElement()
          .asString()
          .contains("checkpoint listener", "not returned");
      assertThat(audit.ledger().seal().size()).isEqualTo(2);

      release();
      OnEachDatabase.eventually(() -> heard.size() == 2 && audit.health().healthy());
    }
  }

  @Test
  void aSealThatHangsIsAProblem() {
    AuditStore store =
        WatchedStore.of(
            JdbcAuditStore.inMemory(),
            call -> {
              if (call.equals("waiting") && broken.get()) {
                released.join();
              }
            });
    try (AuditLogger audit = AuditLogger.builder(store).sealEvery(Duration.ofMillis(20)).build()) {
      broken.set(true);

      OnEachDatabase.eventually(() -> !audit.health().healthy());
      assertThat(audit.health().problems())
          .singleElement()
          .asString()
          .contains("Nothing has been sealed");

      release();
      OnEachDatabase.eventually(() -> audit.health().healthy());
    }
  }

  @Test
  void aThreadThatFailsWhileReportingAFaultIsReportedAndStartedAgain() {
    AuditStore store =
        WatchedStore.of(
            JdbcAuditStore.inMemory(),
            call -> {
              if (call.equals("waiting") && broken.getAndSet(false)) {
                throw new OutOfMemoryError() {
                  @Override
                  public StackTraceElement[] getStackTrace() {
                    throw new OutOfMemoryError();
                  }
                };
              }
            });
    try (AuditLogger audit = AuditLogger.builder(store).sealEvery(Duration.ofMillis(20)).build()) {
      broken.set(true);
      OnEachDatabase.eventually(() -> !broken.get());
      Instant failed = Instant.now();

      OnEachDatabase.eventually(() -> audit.health().lastSealing().orElseThrow().isAfter(failed));
      assertThat(audit.health().problems())
          .singleElement()
          .asString()
          .contains("started again", "OutOfMemoryError");
    }
  }
}
