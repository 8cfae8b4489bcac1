package dev.auditlog.it.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.process.ChildJvm;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessBoundariesTest extends UnderFaults {
  @ParameterizedTest
  @CsvSource({
    "H2, return",
    "H2, exit",
    "H2, signal",
    "SQLITE, return",
    "POSTGRESQL, signal",
    "MARIADB, exit"
  })
  void aNormalExitDrainsTheQueue(Engine engine, String ending) {
    assertDrained(target(engine), ending);
  }

  @Test
  void h2DoesNotCloseAHostsFileFirst() {
    assertDrained("jdbc:h2:" + directory.resolve("own"), "exit");
  }

  @Test
  void h2DoesNotSaveHalfATransactionOfTheEmbeddedStoreAtExit() {
    Path embedded = directory.resolve("embedded");
    ChildJvm child = own(Child.EXIT_IN_TRANSACTION.start(directory, embedded, "uncommitted"));

    assertThat(child.exitCode()).isZero();
    assertThat(embedded.resolve("audit.mv.db")).content(ISO_8859_1).doesNotContain("uncommitted");
  }

  private void assertDrained(String target, String ending) {
    ChildJvm child = own(Child.QUEUE_AND_END.start(directory, target, ending));
    child.await("queued", 1);
    if (ending.equals("signal")) {
      child.terminate();
    }

    assertThat(child.exitCode()).isEqualTo(ending.equals("signal") ? 128 + 15 : 0);
    AuditLogger audit = open(target);
    assertThat(Calls.assertKept(audit, List.of(Calls.one(audit).log().id())))
        .isEqualTo(Child.QUEUED + 1);
  }

  @Test
  void aSecondProcessIsTurnedAwayFromTheEmbeddedDirectory() {
    String target = target(Engine.H2);
    ChildJvm owner = own(Child.WRITE.start(directory, target));
    owner.await("acknowledged", 1);

    assertThatThrownBy(() -> open(target))
        .isInstanceOf(StoreUnavailableException.class)
        .hasMessageContainingAll("embedded", "in use by another process");

    killOnceItHasGoneOn(owner);
    Calls.assertKept(open(target), Child.acknowledgedBy(owner));
  }

  @Test
  void aSecondProcessIsTurnedAwayFromTheJournal() {
    String target = target(Engine.POSTGRESQL);
    ChildJvm owner = own(Child.WRITE.start(directory, target, journal()));
    owner.await("acknowledged", 1);

    assertThatThrownBy(() -> Loggers.on(target).journal(journal()).build())
        .isInstanceOf(AuditException.class)
        .hasMessageContainingAll("journal", "in use by another process");

    killOnceItHasGoneOn(owner);
    Calls.assertKept(
        own(Loggers.on(target).journal(journal()).build()), Child.acknowledgedBy(owner));
  }

  @Test
  void aRefusedSecondOpeningInTheOwnersProcessLeavesTheLockInPlace() {
    String target = target(Engine.H2);
    AuditLogger owner = open(target);
    assertThatThrownBy(() -> open(target)).hasMessageContaining("in use");

    ChildJvm second = own(Child.QUEUE_AND_END.start(directory, target, "exit"));

    assertThat(second.exitCode()).isEqualTo(1);
    assertThat(second.said("other")).anyMatch(line -> line.contains("in use by another process"));
    assertThat(Calls.assertKept(owner, List.of(Calls.one(owner).log().id()))).isOne();
  }

  private static void killOnceItHasGoneOn(ChildJvm owner) {
    owner.await("acknowledged", owner.said("acknowledged").size() + 100);
    owner.kill();
    assertThat(owner.said("failed")).isEmpty();
  }
}
