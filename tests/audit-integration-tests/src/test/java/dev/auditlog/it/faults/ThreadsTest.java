package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.auditlog.AuditLogger;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Patience;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class ThreadsTest extends UnderFaults {
  @ParameterizedTest
  @Engines
  void anInterruptHarmsNoCallAndKeepsItsFlag(Engine engine) {
    interruptEachCall(target(engine));
  }

  @Test
  void norDoesItCloseAHostsH2File() {
    interruptEachCall("jdbc:h2:" + directory.resolve("own"));
  }

  @Test
  void norTheJournalsFile() {
    ScratchDatabase database = database(Engine.SQLITE);
    AuditLogger audit = own(Loggers.on(database.url()).journal(journal()).build());
    Queue<UUID> acknowledged = new ConcurrentLinkedQueue<>();
    database.update("ALTER TABLE audit_entry RENAME TO away");
    for (int round = 0; round < 30; round++) {
      assertThat(interrupting(() -> acknowledged.add(Calls.one(audit).log().id()), round == 0))
          .isTrue();
    }
    assertThat(audit.health().journalBacklog()).isEqualTo(acknowledged.size());
    database.update("ALTER TABLE away RENAME TO audit_entry");

    awaitRecovery(audit);
    assertThat(Calls.assertKept(audit, acknowledged)).isEqualTo(acknowledged.size());
  }

  private void interruptEachCall(String target) {
    AuditLogger audit = own(Loggers.on(target).journal(journal()).build());
    Queue<UUID> acknowledged = new ConcurrentLinkedQueue<>();
    List<Runnable> calls =
        List.of(
            () -> acknowledged.add(Calls.one(audit).log().id()),
            () ->
                audit
                    .logAll(Calls.several(audit, 3))
                    .forEach(entry -> acknowledged.add(entry.id())),
            () -> acknowledged.add(Calls.one(audit).logAsync().join().id()),
            () -> assertThat(audit.query().page(1, 50).entries()).isNotEmpty(),
            () -> assertThat(audit.query().statistics().total()).isPositive(),
            () -> audit.ledger().seal(),
            audit::flush);

    Load bystanders = new Load(audit, 2);
    try (bystanders) {
      bystanders.awaitMore(50);
      for (Runnable call : calls) {
        for (int round = 0; round < 30; round++) {
          assertThat(interrupting(call, round == 0)).as("the flag after the call").isTrue();
        }
      }
      bystanders.awaitMore(50);
    }

    assertThat(bystanders.failures).isEmpty();
    acknowledged.addAll(bystanders.acknowledged);
    assertThat(Calls.assertKept(audit, acknowledged)).isEqualTo(acknowledged.size());
    assertThat(interrupting(audit::close, true)).isTrue();
  }

  @ParameterizedTest
  @Engines
  void tenThousandVirtualThreadsLogAtOnce(Engine engine) {
    String jdk = System.getenv().getOrDefault("AUDIT_TEST_JDK25", "");
    assumeTrue(!jdk.isBlank() || Runtime.version().feature() >= 25, "AUDIT_TEST_JDK25 is not set");
    String target = target(engine);

    ChildJvm child =
        own(
            Child.VIRTUAL_THREADS.startOn(
                Path.of(jdk.isBlank() ? System.getProperty("java.home") : jdk), directory, target));

    assertThat(child.exitCode()).as("%s", child.said("other")).isZero();
    assertThat(Integer.parseInt(child.said("java").get(0))).isGreaterThanOrEqualTo(25);
    assertThat(Child.acknowledgedBy(child)).hasSize(10_000);
    assertThat(Calls.assertKept(open(target), Child.acknowledgedBy(child))).isEqualTo(10_000);
  }

  /** Repeats a call on a thread that gets one interrupt, and tells whether its flag is then set. */
  private static boolean interrupting(Runnable call, boolean beforehand) {
    AtomicBoolean sent = new AtomicBoolean();
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              if (beforehand) {
                Thread.currentThread().interrupt();
              }
              do {
                call.run();
              } while (!sent.get());
              return Thread.currentThread().isInterrupted();
            });
    Thread thread = new Thread(task);
    thread.start();
    if (!beforehand) {
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(5_000_000));
      thread.interrupt();
    }
    sent.set(true);
    try {
      return task.get(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException | InterruptedException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
