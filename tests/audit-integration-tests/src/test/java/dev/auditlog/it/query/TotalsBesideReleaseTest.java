package dev.auditlog.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.Outcome;
import dev.auditlog.internal.totals.TotalsUpkeep;
import dev.auditlog.it.MovableClock;
import dev.auditlog.it.upgrade.ScriptedNode;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Release;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Totals stay exact while 0.1.0, which knows nothing of them, logs, holds and purges. */
@Tag("faults")
class TotalsBesideReleaseTest {
  private final MovableClock clock = new MovableClock(Instant.parse("2026-02-20T14:30:00Z"));
  private final CountModel model = new CountModel(17, clock);
  private final SigningKey key = SigningKey.generate("example.com/audit");

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(
      value = Engine.class,
      names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void whileBothRun(Engine engine) {
    try (ScratchDatabase database = engine.create()) {
      run(database.url(), true);
    }
  }

  @Test
  void inTurnsOnAnH2File() {
    run("jdbc:h2:file:" + directory.resolve("log"), false);
  }

  private void run(String url, boolean together) {
    try (ChildJvm released =
        Release.V0_1_0.start(directory, ScriptedNode.class, List.of(url, key.secretText()))) {
      for (int turn = 0; turn < 9; turn++) {
        AuditStore store = JdbcAuditStore.connect(url);
        AuditLogger audit = open(store);
        try {
          model.log(audit, turn == 0 ? 900 : 10, turn == 0 ? 29 : 1);
          audit.ledger().seal();
          new TotalsUpkeep(store, clock, 12).rebuild();
          if (!together) {
            audit.close();
          }
          clock.advance(Duration.ofDays(2));
          act(released, turn);
          if (!together) {
            store = JdbcAuditStore.connect(url);
            audit = open(store);
          }
          for (int i = 0; i < 6; i++) {
            model.check(audit, "turn " + turn + ", check " + i);
            if (i == 2) {
              new TotalsUpkeep(store, clock, 12).round();
            }
          }
          assertThat(audit.ledger().verify().problems()).isEmpty();
          // A hold on all shows every row that is counted, and so one that was purged.
          audit.admin().placeHold("all", audit.query());
          assertThat(audit.query().count()).isEqualTo(model.facts.size());
          audit.admin().releaseHold("all");
        } finally {
          audit.close();
        }
      }
    }
  }

  private void act(ChildJvm released, int turn) {
    assertThat(released.ask("open " + clock.instant())).isEqualTo("open");
    if (turn == 3) {
      assertThat(released.ask("hold org_1")).isEqualTo("held");
      model.heldTenants.add("org_1");
    } else if (turn == 6) {
      assertThat(released.ask("release org_1")).isEqualTo("released");
      model.heldTenants.clear();
    }
    assertThat(released.ask("purge")).isEqualTo(String.valueOf(model.purge()));
    for (int i = 0; i < 3; i++) {
      CountModel.Fact late =
          new CountModel.Fact(
              model.time(28), model.tenant(), "thing.done", "usr_0", Outcome.SUCCESS);
      assertThat(released.ask("logAt " + late.time() + " " + late.tenant())).hasSize(36);
      model.facts.add(late);
    }
    assertThat(released.ask("verify " + released.ask("seal"))).isEqualTo("[]");
    assertThat(released.ask("close")).isEqualTo("closed");
  }

  private AuditLogger open(AuditStore store) {
    return AuditLogger.builder(store)
        .clock(clock)
        .signWith(key)
        .decryptWith(ScriptedNode.masterKey())
        .retention(Retention.keep(CountModel.KEPT))
        .backgroundPurge(false)
        .build();
  }
}
