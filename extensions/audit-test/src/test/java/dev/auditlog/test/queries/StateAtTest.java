package dev.auditlog.test.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.Outcome;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.ResourceState;
import dev.auditlog.test.AuditExtension;
import dev.auditlog.write.EntryBuilder;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(AuditExtension.class)
class StateAtTest {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  private AuditLogger audit;
  private AuditQuery order;
  private int steps;

  @BeforeEach
  void keep(AuditLogger logger) {
    audit = logger;
    order = audit.query().resource("order", "7");
  }

  @Test
  void followsALifeFromCreationToDeletionAndBack() {
    log("order.created", null, Map.of("price", new BigDecimal("1.50")));
    log("order.updated", Map.of("price", 1.5), Map.of("price", 2));
    event("order.updated")
        .outcome(Outcome.FAILURE)
        .changes(Map.of("price", 2), Map.of("price", 9))
        .log();
    event("order.viewed").log();
    log("order.cancelled", Map.of("price", 2), null);
    log("order.restored", null, Map.of("a/b~", List.of()));
    event("order.deleted").log();

    assertThat(order.stateAt(START.minusNanos(1))).isEmpty();
    assertThat(IntStream.range(0, 7).mapToObj(this::describe))
        .containsExactly(
            "{\"price\":1.50}",
            "{\"price\":2}",
            "{\"price\":2}",
            "{\"price\":2}",
            "{} deleted",
            "{\"a/b~\":[]}",
            "{} deleted");
    assertThat(order.stateAt(Instant.MAX)).isPresent();
  }

  @Test
  void anyRunOfStatesIsReplayedExactly() {
    Random random = new Random(17);
    List<Map<String, Object>> states =
        Stream.generate(() -> Map.of("id", 7, "data", (Object) value(random, 3)))
            .limit(150)
            .toList();
    for (int i = 0; i < states.size(); i++) {
      log(
          i == 0 ? "order.created" : "order.updated",
          i == 0 ? null : states.get(i - 1),
          states.get(i));
    }
    for (int i = 0; i < states.size(); i++) {
      ResourceState state = order.stateAt(START.plusSeconds(i)).orElseThrow();
      assertThat(state.complete()).isTrue();
      assertThat(audit.event("x").detailsJson(state.json()).build().details())
          .isEqualTo(states.get(i));
    }
  }

  @Test
  void withNoCreationItGivesWhatItKnows() {
    log("order.updated", Map.of(), Map.of("note", "x"));
    log(
        "order.updated",
        Map.of("ship", Map.of("city", "Oslo"), "lines", List.of(1, 2)),
        Map.of("ship", Map.of("city", "Bergen"), "lines", List.of(1, 3)));

    assertThat(describe(1)).isEqualTo("{\"note\":\"x\",\"ship\":{\"city\":\"Bergen\"}} incomplete");
  }

  @Test
  void aChangeThatDoesNotFitOrWasCutMakesItIncomplete() {
    log("order.created", null, Map.of("price", 1));
    log("order.updated", Map.of("price", 5), Map.of("price", 6));
    log("order.removed", Map.of("price", 6), null);
    log("order.created", null, Map.of("note", "x".repeat(2_000_000)));

    assertThat(describe(1)).isEqualTo("{\"price\":6} incomplete");
    assertThat(describe(3)).endsWith("incomplete");
  }

  @Test
  void aSecretStaysMaskedAndFits() {
    log("order.created", null, Map.of("password", "a"));
    log("order.updated", Map.of("password", "a"), Map.of("password", "b"));

    assertThat(describe(1)).isEqualTo("{\"password\":\"[REDACTED]\"}");
  }

  @Test
  void itNeedsOneResourceOfOneTenant() {
    event("order.created").tenant("a").changes(null, Map.of("n", 1)).log();
    event("order.created").tenant("b").changes(null, Map.of("n", 2)).log();

    assertThatThrownBy(() -> audit.query().resourceType("order").stateAt(START))
        .hasMessageContaining("one resource");
    assertThatThrownBy(() -> order.stateAt(Instant.MAX)).hasMessageContaining("several tenants");
    assertThat(order.tenant("b").stateAt(Instant.MAX).orElseThrow().json()).isEqualTo("{\"n\":2}");
  }

  private static Object value(Random random, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 0 -> random.nextInt(3);
      case 1, 2 ->
          Stream.generate(() -> value(random, depth - 1)).limit(random.nextInt(5)).toList();
      default ->
          Stream.of("id", "a/", "~0", "")
              .filter(name -> random.nextBoolean())
              .collect(
                  Collectors.toMap(
                      name -> name, name -> value(random, name.equals("id") ? 0 : depth - 1)));
    };
  }

  private EntryBuilder event(String action) {
    return audit.event(action).resource("order", "7").at(START.plusSeconds(steps++));
  }

  private void log(String action, Object before, Object after) {
    event(action).changes(before, after).log();
  }

  private String describe(int step) {
    ResourceState state = order.stateAt(START.plusSeconds(step)).orElseThrow();
    return state.json()
        + (state.deleted() ? " deleted" : "")
        + (state.complete() ? "" : " incomplete");
  }

  @ParameterizedTest
  @CsvSource({
    "EDITOR_CREATED, true",
    "change_request_created, true",
    "createPatch, true",
    "order.placed, true",
    "UPDATE_ORDER, false",
    "order.noteChanged, false"
  })
  void theActionTellsACreationFromAnUpdateThatOnlyAdds(String action, boolean creation) {
    log(action, null, Map.of("n", 1));

    assertThat(order.stateAt(START).orElseThrow().complete()).isEqualTo(creation);
  }

  @Test
  void aCreationComesFirstWithinItsInstantAndASoftDeletionCanBeUndone() {
    event("order.updated").at(START).changes(Map.of("gone", 1), Map.of("gone", false)).log();
    event("order.created").at(START).changes(null, Map.of("gone", 1)).log();
    log("order.deleted", Map.of("gone", false), Map.of("gone", true));
    log("order.restored", Map.of("gone", true), Map.of("gone", false));

    assertThat(IntStream.of(0, 2, 3).mapToObj(this::describe))
        .containsExactly("{\"gone\":false}", "{} deleted", "{\"gone\":false}");
  }
}
