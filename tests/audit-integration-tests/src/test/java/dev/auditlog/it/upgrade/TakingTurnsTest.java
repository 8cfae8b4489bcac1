package dev.auditlog.it.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.ledger.SigningKey;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Release;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A release and the working tree share one log, as in an upgrade that is rolled back and forth. */
@Tag("faults")
class TakingTurnsTest {
  private static final Instant START = Instant.parse("2026-02-01T00:00:00Z");

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(
      value = Engine.class,
      names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void onADatabaseOfTheHosts(Engine engine) {
    try (ScratchDatabase database = engine.create()) {
      takeTurns(database.url());
    }
  }

  @Test
  void onAnH2File() {
    takeTurns("jdbc:h2:file:" + directory.resolve("log"));
  }

  @Test
  void onTheEmbeddedStore() {
    takeTurns(directory.resolve("log").toString());
  }

  private void takeTurns(String url) {
    String key = SigningKey.generate("example.com/audit").secretText();
    try (ChildJvm released =
        Release.V0_1_0.start(directory, ScriptedNode.class, List.of(url, key))) {
      assertThat(released.ask("jar")).endsWith("37e12a8/audit-core.jar");
      List<UnaryOperator<String>> nodes = List.of(released::ask, new ScriptedNode(url, key)::obey);
      String checkpoint = null;
      for (int turn = 0; turn < 7; turn++) {
        checkpoint = turn(nodes.get(turn % 2), turn, checkpoint);
      }
    }
  }

  /** Turns are 20 days apart, so each purges what was logged two turns before. */
  private static String turn(UnaryOperator<String> node, int turn, String earlier) {
    assertThat(node.apply("open " + START.plus(Duration.ofDays(20L * turn)))).isEqualTo("open");
    assertThat(node.apply("log 30 org_" + turn)).isEqualTo("30");
    // Each acts on what the other has done: the hold of turn 1 keeps org_0 through turn 3.
    switch (turn) {
      case 1 -> assertThat(node.apply("hold org_0")).isEqualTo("held");
      case 4 -> assertThat(node.apply("release org_0")).isEqualTo("released");
      case 5 -> assertThat(node.apply("forget org_5 usr_0")).isEqualTo("10");
      default -> {}
    }
    assertThat(node.apply("purge"))
        .isEqualTo(List.of("0", "0", "0", "30", "60", "30", "30").get(turn));
    assertThat(node.apply("count"))
        .isEqualTo(List.of("30", "60", "90", "90", "60", "60", "60").get(turn));
    assertThat(node.apply("names"))
        .isEqualTo(List.of("30", "60", "90", "90", "60", "50", "50").get(turn));
    String checkpoint = node.apply("seal");
    assertThat(node.apply("verify " + (earlier == null ? checkpoint : earlier))).isEqualTo("[]");
    assertThat(node.apply("close")).isEqualTo("closed");
    return checkpoint;
  }
}
