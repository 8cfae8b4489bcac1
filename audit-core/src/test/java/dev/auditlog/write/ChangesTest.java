package dev.auditlog.write;

import static dev.auditlog.write.Changes.apply;
import static dev.auditlog.write.Changes.changes;
import static dev.auditlog.write.Changes.copy;
import static dev.auditlog.write.Changes.describe;
import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.map;
import static dev.auditlog.write.Drafts.nested;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.privacy.Redaction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ChangesTest {
  private record User(String name, Set<String> roles) {}

  @Test
  void nullAndAbsentDifferAndPathsAreEscaped() {
    assertThat(changes(map("a/b", null, "c~", 1), map("c~", null, "", null)))
        .containsExactly("REMOVE /a~1b null null", "REPLACE /c~0 1 null", "ADD / null null");
  }

  @Test
  void equalNumbersAreNoChangeHoweverSpelled() {
    List<Object> before =
        List.of(1, 100L, 0.5, -0.0, new BigDecimal("0.0120"), new BigDecimal("1e999999999"));
    List<Object> after =
        List.of(
            1.0,
            new BigDecimal("1E+2"),
            0.5f,
            0,
            new BigDecimal("12e-3"),
            new BigDecimal("10e999999998"));
    assertThat(changes(before, after)).isEmpty();
    assertThat(
            changes(
                List.of(10, 1, 0.1, 1, 9007199254740993L),
                List.of(1.0, -1.0, 0.01, "1", 9007199254740992.0)))
        .hasSize(5);
  }

  @Test
  void aCreationOrDeletionListsTheFields() {
    User ada = new User("Ada", Set.of("a"));
    assertThat(changes(null, ada)).containsExactly("ADD /name null Ada", "ADD /roles null [a]");
    assertThat(changes(ada, null))
        .containsExactly("REMOVE /name Ada null", "REMOVE /roles [a] null");
    assertThat(changes(null, "text")).containsExactly("ADD  null text");
    assertThat(changes(ada, map("roles", List.of("a"), "name", "Ada"))).isEmpty();
  }

  @Test
  void anInsertionIntoAListIsOneChange() {
    assertThat(changes(List.of("b", "c"), List.of("a", "b", "c"))).containsExactly("ADD /0 null a");
    assertThat(changes(List.of("a", "b", "c", "d"), List.of("a", "d")))
        .containsExactly("REMOVE /2 c null", "REMOVE /1 b null");
  }

  @Test
  void aSetChangesByItsMembersAndNotByItsOrder() {
    assertThat(changes(user("b", "a"), user("a", "b"))).isEmpty();
    assertThat(changes(user("user", "admin"), user("viewer", "user")))
        .containsExactly("REMOVE /roles/0 admin null", "ADD /roles/1 null viewer");
    assertThat(
            changes(
                new LinkedHashSet<>(List.of(user("a"), user("b"))),
                new LinkedHashSet<>(List.of(user("b"), user("a")))))
        .isEmpty();
  }

  @Test
  void aChangedSecretShowsWithBothSidesMasked() {
    assertThat(
            changes(
                map("password", "a", "token", "same", "secrets", map("k1", 1), "db", 0),
                map(
                    "password",
                    "b",
                    "token",
                    "same",
                    "secrets",
                    map("k2", 1),
                    "db",
                    List.of(map("apiKey", "k")),
                    "pin",
                    1)))
        .containsExactly(
            "REPLACE /password [REDACTED] [REDACTED]",
            "REPLACE /secrets [REDACTED] [REDACTED]",
            "REPLACE /db 0 [{apiKey=[REDACTED]}]",
            "ADD /pin null [REDACTED]");
  }

  @Test
  void maskingLeavesTheFrameOfAChangeAlone() {
    Change change =
        event(Redaction.none().and("path", "after"))
            .changes(map("a", 1), map("a", 2))
            .build()
            .changes()
            .get(0);
    assertThat(describe(change)).isEqualTo("REPLACE /a 1 2");
  }

  @Test
  void aChangeSurvivesAHugeSibling() {
    String huge = "x".repeat(3_000_000);
    AuditEntry unchanged =
        built(event().changes(map("doc", huge, "status", 1), map("doc", huge, "status", 2)));
    assertThat(unchanged.changes()).extracting(Change::path).containsExactly("/status");
    assertThat(unchanged.truncated()).isEmpty();

    AuditEntry changedAtItsEnd =
        cut(map("doc", huge + 1, "status", 1), map("doc", huge + 2, "status", 2));
    assertThat(changedAtItsEnd.changes())
        .extracting(Change::path)
        .containsExactly("/doc", "/status");
    assertThat(changedAtItsEnd.changes().get(1).after()).isEqualTo(2);
  }

  @Test
  void aChangeSurvivesASiblingWithCountlessChanges() {
    List<Change> changes =
        cut(
                map("list", Collections.nCopies(Integer.MAX_VALUE, "a"), "status", 1),
                map("list", Collections.nCopies(Integer.MAX_VALUE, "b"), "status", 2))
            .changes();

    assertThat(changes.size()).isGreaterThan(10_000);
    assertThat(describe(changes.get(changes.size() - 1))).isEqualTo("REPLACE /status 1 2");
  }

  @Test
  void aLongKeyAboveManyChangesIsCut() {
    String key = "~".repeat(1_000_000);
    List<Change> changes =
        cut(
                map(key, Collections.nCopies(20_000, 1), "status", 1),
                map(key, Collections.nCopies(20_000, 2), "status", 2))
            .changes();

    assertThat(changes.get(0).path()).hasSizeLessThanOrEqualTo(4096).endsWith("~0[truncated]");
    assertThat(changes.get(changes.size() - 1).path()).isEqualTo("/status");
  }

  @Test
  void saysSoWhenAChangeMayHaveGoneUnseen() {
    assertThat(changes(nested(100, 1), nested(100, 2)))
        .containsExactly("REPLACE " + "/a".repeat(100) + " 1 2");
    assertThat(cut(nested(300, 1), nested(300, 2)).changes()).isEmpty();
    assertThat(cut(null, nested(100, 1)).changesJson()).contains("[too deep]");
  }

  @Test
  void applyingTheChangesToBeforeGivesAfter() {
    Random random = new Random(20260220);
    for (int i = 0; i < 1500; i++) {
      Object before = map("v", tree(random, 4));
      Object after = mutated(before, random);
      Object patched = map("", copy(before));
      for (Change change : built(event().changes(before, after)).changes()) {
        apply(change, patched);
      }
      assertThat(patched).as("case %d", i).isEqualTo(map("", after));
    }
  }

  private static Object tree(Random random, int depth) {
    int kind = random.nextInt(depth == 0 ? 3 : 7);
    if (kind < 3) {
      return kind == 0 ? null : kind == 1 ? (Object) random.nextInt(3) : key(random);
    }
    Map<Object, Object> members = map();
    for (int i = random.nextInt(6); i > 0; i--) {
      members.put(key(random), tree(random, depth - 1));
    }
    return kind < 5 ? members : new ArrayList<>(members.values());
  }

  private static String key(Random random) {
    return List.of("a", "b", "", "0", "~1", "/", "\0", "😀\"").get(random.nextInt(8));
  }

  private static Object mutated(Object value, Random random) {
    if (value instanceof Map<?, ?> members) {
      Map<Object, Object> result = map();
      members.forEach(
          (name, member) ->
              result.put(random.nextInt(8) == 0 ? key(random) : name, mutated(member, random)));
      return result;
    } else if (value instanceof List<?> items && random.nextInt(10) > 0) {
      List<Object> result = new ArrayList<>();
      for (Object item : items) {
        for (int copies = random.nextInt(4) == 0 ? random.nextInt(3) : 1; copies > 0; copies--) {
          result.add(mutated(item, random));
        }
      }
      return result;
    }
    return random.nextInt(5) == 0 ? tree(random, 1) : value;
  }

  private static User user(String... roles) {
    return new User("Ada", new LinkedHashSet<>(List.of(roles)));
  }

  private static AuditEntry cut(Object before, Object after) {
    AuditEntry entry = built(event().changes(before, after));
    assertThat(entry.truncated()).containsExactly("changes");
    return entry;
  }
}
