package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Patience;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class KilledProcessTest extends UnderFaults {
  private static final int KILLED = 128 + 9;

  @ParameterizedTest
  @Engines
  void everyAcknowledgedEntryOutlivesKillsAtRandomMoments(Engine engine) {
    String target = target(engine);
    int kills = Form.size(4, 50);
    Random random = new Random();
    List<UUID> acknowledged = new ArrayList<>();
    List<Checkpoint> handedOut = new ArrayList<>();
    for (int round = 0; round < kills; round++) {
      try (ChildJvm child = Child.WRITE.start(directory, target)) {
        // Some kills fall into making the schema, or into recovering from the kill before.
        if (round % 10 == 0) {
          child.await("opening", 1);
        } else {
          child.await("acknowledged", random.nextInt(1, 400));
        }
        Patience.pause(Duration.ofMillis(random.nextInt(1200)));
        assertThat(child.kill()).isEqualTo(KILLED);
        assertThat(child.said("failed")).isEmpty();
        acknowledged.addAll(Child.acknowledgedBy(child));
        child.said("checkpoint").stream()
            .reduce((earlier, later) -> later)
            .ifPresent(last -> handedOut.add(Checkpoint.parse(last.replace('|', '\n'))));
      }
    }

    AuditLogger audit = open(target);
    int stored = Calls.assertKept(audit, acknowledged);
    assertThat(handedOut)
        .isNotEmpty()
        .allMatch(kept -> audit.ledger().proveExtends(kept).isValid(kept));
    Form.figure(
        "%s: %d kills, %d acknowledged, %d stored", engine, kills, acknowledged.size(), stored);
  }

  @Test
  void theEmbeddedFileOutlivesKillsAmongLargeWrites() {
    Random random = new Random();
    for (int round = 0; round < Form.size(2, 50); round++) {
      String target = Loggers.EMBEDDED + directory.resolve("flooded" + round);
      try (ChildJvm child = Child.FLOOD.start(directory, target)) {
        child.await("acknowledged", 1);
        Patience.pause(Duration.ofMillis(random.nextInt(2500)));
        assertThat(child.kill()).isEqualTo(KILLED);

        try (AuditLogger audit = Loggers.on(target).build()) {
          Calls.assertKept(audit, Child.acknowledgedBy(child));
        }
      }
    }
  }

  @ParameterizedTest
  @Engines
  void aRotationKilledHalfwayLosesNothingAndFinishesNextTime(Engine engine) {
    String target = target(engine);
    int people = 1500;
    List<UUID> acknowledged = new ArrayList<>();
    try (AuditLogger audit = open(target)) {
      audit
          .logAll(
              IntStream.range(0, people)
                  .mapToObj(i -> Calls.one(audit).actor("old_" + i).build())
                  .toList())
          .forEach(entry -> acknowledged.add(entry.id()));
    }

    try (ChildJvm child = Child.ROTATE.start(directory, target, people)) {
      child.await("halfway", 1);
      assertThat(child.kill()).isEqualTo(KILLED);
      assertThat(child.said("failed")).isEmpty();
      acknowledged.addAll(Child.acknowledgedBy(child));
    }

    MasterKey second = Loggers.master("second");
    try (AuditLogger audit =
        Loggers.on(target)
            .encrypt(second, EncryptedField.IP)
            .previousMasterKeys(Loggers.MASTER)
            .build()) {
      Load load = new Load(audit, 4);
      try (load) {
        // Embedded H2 may have lost the rewrapping of its last second, which is then done again.
        assertThat(audit.admin().rewrapKeys())
            .isBetween(1L, engine == Engine.H2 ? people : people - 1L);
      }
      assertThat(load.failures).isEmpty();
      acknowledged.addAll(load.acknowledged);
    }
    Calls.assertKept(
        own(Loggers.on(target).encrypt(second, EncryptedField.IP).build()), acknowledged);
  }
}
