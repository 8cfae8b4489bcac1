package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.TcpProxy;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kernel refuses a child's writes part of the way through, as it does on a full disk. */
class FullDiskTest extends UnderFaults {
  @Test
  void aFullJournalDiskFailsCallersUntilThereIsRoom() throws IOException {
    String url = database(Engine.POSTGRESQL).url();
    TcpProxy proxy = own(new TcpProxy(server(Engine.POSTGRESQL)));
    ChildJvm child = own(Child.WRITE_IMPATIENTLY.start(directory, proxy.reroute(url), journal()));
    child.await("acknowledged", 100);
    proxy.decideAnswers(() -> TcpProxy.Fate.DROPPED);
    awaitMore(child, "acknowledged", 1000);

    child.limitFiles("300");
    awaitMore(child, "failed", 50);
    child.limitFiles("unlimited");
    awaitMore(child, "acknowledged", 1000);
    child.kill();

    assertThat(child.said("failed"))
        .allSatisfy(
            failure ->
                assertThat(failure)
                    .contains("StoreUnavailableException", "Check that its disk has room"));
    AuditLogger audit = own(Loggers.on(url).journal(journal()).build());
    Patience.until("the journal is replayed", () -> audit.health().journalBacklog() == 0);
    Calls.assertKept(audit, Child.acknowledgedBy(child));
    assertThat(audit.health().problems()).noneMatch(problem -> problem.contains("damage"));
  }

  /** With the larger limit, the write-ahead log still has room when the database has none. */
  @ParameterizedTest
  @CsvSource({"H2, 300", "H2, 3000000", "SQLITE, 300"})
  void aFullDatabaseDiskLosesNothingThatWasAcknowledged(Engine engine, String limit) {
    String target = target(engine);
    ChildJvm child = own(Child.WRITE_IMPATIENTLY.start(directory, target));
    child.await("acknowledged", 1000);

    child.limitFiles(limit);
    child.await("failed", 1);
    child.limitFiles("unlimited");
    Patience.pause(Duration.ofSeconds(2));
    child.kill();

    assertThat(child.said("failed"))
        .allMatch(failure -> failure.contains("StoreUnavailableException"));
    Calls.assertKept(open(target), Child.acknowledgedBy(child));
  }

  private static void awaitMore(ChildJvm child, String word, int times) {
    child.await(word, child.said(word).size() + times);
  }
}
