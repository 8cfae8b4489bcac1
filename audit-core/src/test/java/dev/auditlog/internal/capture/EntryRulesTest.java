package dev.auditlog.internal.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.internal.capture.limits.BoundedJson;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.limits.StoredJson;
import dev.auditlog.internal.capture.masking.Masking;
import dev.auditlog.internal.capture.snapshot.Snapshot;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.privacy.internal.secrets.SecretRules;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class EntryRulesTest {
  private static final Instant TIME = Instant.parse("2026-02-20T14:30:00Z");

  private final EntryRules intake = new EntryRules(Clock.systemUTC(), Redaction.defaults(), false);

  @Test
  void masksAndLimitsAForeignEntryAndKeepsItsMarks() {
    Entry foreign =
        entry()
            .tenant("")
            .module("")
            .actorName("n".repeat(401))
            .detailsJson("{\n \"password\": \"p\", \"n\": 1.0, \"nul\": \"\\u0000\"}")
            .changesJson(
                """
            [{"path": "/secret/inner", "op": "replace", "before": 1, "after": 2},
             {"op": "add", "path": "/db", "after": {"token": "t"}}]
            """)
            .truncated(List.of("subject", "actorId"))
            .erased(List.of("ip"))
            .build();

    Entry admitted = intake.admit(foreign);

    assertThat(admitted)
        .isEqualTo(
            foreign.toBuilder()
                .tenant(null)
                .module(null)
                .actorName("n".repeat(400))
                .detailsJson("{\"password\":\"[REDACTED]\",\"n\":1.0,\"nul\":\"\\u0000\"}")
                .changesJson(
                    """
            [{"op":"replace","path":"/secret/inner","before":"[REDACTED]","after":"[REDACTED]"},\
            {"op":"add","path":"/db","after":{"token":"[REDACTED]"}}]""")
                .truncated(List.of("actorId", "actorName", "subject"))
                .build());
    assertThat(intake.admit(admitted)).isSameAs(admitted);
  }

  @Test
  void refusesWhatCannotBeStoredByName() {
    refuses("id", entry().occurredAt(TIME.plusMillis(1)));
    refuses("id", entry().id(new UUID(1, 1)));
    refuses("action", entry().action(" "));
    refuses("tenant", entry().tenant("a\0"));
    refuses("durationMicros", entry().durationMicros(-1L));
    refuses("details", entry().detailsJson("{"));
    refuses("truncated", entry().truncated(List.of("a,b")));
    refuses("erased", entry().erased(List.of("action")));
    for (String changes :
        List.of(
            "{}",
            "[1]",
            "[{}]",
            "[{'op':'move','path':''}]",
            "[{'op':'add','path':'a'}]",
            "[{'op':'add','path':'','value':1}]",
            "[{'op':'add','path':'','before':1}]")) {
      refuses("changes", entry().changesJson(changes.replace('\'', '"')));
    }
    assertThatThrownBy(
            () -> new EntryRules(Clock.systemUTC(), Redaction.none(), true).admit(entry().build()))
        .hasMessageStartingWith("tenant is required");
  }

  @Test
  void anyTreeFitsAnyRoomAsValidJson() {
    Random random = new Random(7);
    for (int i = 0; i < 2000; i++) {
      Object value = tree(random, 4);
      int room = BoundedJson.LEAST_ROOM + random.nextInt(1500);
      BoundedJson json = new BoundedJson();
      json.within(Snapshot.of(value, 64, new Masking(SecretRules.of(Redaction.none()))), 0, room);
      StoredJson written = json.result(false);

      assertThat(written.json().getBytes(UTF_8).length).as("case %d", i).isLessThanOrEqualTo(room);
      assertThat(JsonTree.parse(written.json()).equals(value))
          .as("case %d", i)
          .isNotEqualTo(written.cut());
    }
  }

  private static Object tree(Random random, int depth) {
    int kind = random.nextInt(depth == 0 ? 2 : 5);
    if (kind < 2) {
      return kind == 0 ? (Object) random.nextInt() : text(random, 60);
    }
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = random.nextInt(7); i > 0; i--) {
      members.put(
          random.nextInt(20) == 0 ? "[truncated]" : Limits.clean(text(random, 8)),
          tree(random, depth - 1));
    }
    return kind == 2 ? new ArrayList<>(members.values()) : members;
  }

  private static String text(Random random, int longest) {
    String units = "aé€\"\n\0😀";
    return random
        .ints(random.nextInt(longest), 0, units.length())
        .mapToObj(i -> units.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  private static Entry.Builder entry() {
    return Entry.builder(EntryIds.next(TIME), TIME, "a");
  }

  private void refuses(String field, Entry.Builder entry) {
    assertThatThrownBy(() -> intake.admit(entry.build()))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining(field);
  }
}
