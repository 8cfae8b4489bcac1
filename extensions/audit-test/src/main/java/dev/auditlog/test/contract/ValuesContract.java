package dev.auditlog.test.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.entry.Outcome;
import dev.auditlog.query.AuditQuery;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Whatever is logged is kept, and comes back the same. */
abstract class ValuesContract extends ContractGroup {
  ValuesContract(AuditStoreContract contract) {
    super(contract);
  }

  public record Stay(
      LocalDate day, Instant at, Duration length, Optional<String> note, DayOfWeek weekday) {}

  public static final class Unloaded {
    public String getName() {
      return "kept";
    }

    public String getOwner() {
      return Optional.<String>empty().orElseThrow();
    }
  }

  @Test
  void everyFieldComesBack() {
    AuditEntry entry =
        roundTrip(
            event("booking.updated")
                .at(Instant.parse("2026-02-20T14:30:00.123456Z"))
                .actor("usr_7", "Ada")
                .module("BOOKINGS")
                .resource("booking", "bkg_4", "Room 201")
                .outcome(Outcome.FAILURE)
                .detail("nights", 4)
                .changes(Map.of("checkOut", "2026-03-05"), Map.of("checkOut", "2026-03-07"))
                .ip("203.0.113.42")
                .userAgent("curl")
                .requestId("req_1")
                .credential("key_1")
                .subject("usr_9"));

    assertThat(entry.toJson())
        .isEqualTo(
            """
        {"id":"%s","occurredAt":"2026-02-20T14:30:00.123456Z","tenant":"%s",\
        "actor":{"id":"usr_7","name":"Ada"},"action":"booking.updated","module":"BOOKINGS",\
        "resource":{"type":"booking","id":"bkg_4","name":"Room 201"},"outcome":"FAILURE",\
        "details":{"nights":4},"changes":[{"op":"replace","path":"/checkOut",\
        "before":"2026-03-05","after":"2026-03-07"}],"ip":"203.0.113.42","userAgent":"curl",\
        "requestId":"req_1","credential":"key_1","subject":"usr_9"}"""
                .formatted(entry.id(), tenant()));
  }

  @Test
  void onlyTheActionIsRequired() {
    AuditEntry entry = roundTrip(audit().event("started"));

    assertThat(entry.tenant()).isNull();
    assertThat(audit().query().withoutTenant().list()).containsExactly(entry);
  }

  @Test
  void overlongTextIsCutMarkedAndStillFound() {
    String name = "n".repeat(5000);
    AuditEntry entry = roundTrip(event("login.failed").actor(name + 1, name).userAgent(name));
    AuditEntry other = roundTrip(event("login.failed").actor(name + 2));

    assertThat(entry.truncated()).containsExactly("actorId", "actorName", "userAgent");
    assertThat(entry.actorName()).isEqualTo("n".repeat(400));
    assertThat(query().actor(name + 1).list()).containsExactly(entry);
    assertThat(query().actor(name + 2).list()).containsExactly(other);
  }

  @Test
  void everyFieldTakesItsLimitInFourByteCharacters() {
    Random random = new Random(1);
    IntFunction<String> wide =
        length -> new String(random.ints(length, 0x20000, 0x2A6D0).toArray(), 0, length);
    String tenant = wide.apply(100);
    String actor = wide.apply(400);
    String type = wide.apply(100);
    String id = wide.apply(400);

    AuditEntry entry =
        roundTrip(
            audit()
                .event(wide.apply(200))
                .tenant(tenant)
                .actor(actor, wide.apply(400))
                .module(wide.apply(100))
                .resource(type, id, wide.apply(400))
                .ip(wide.apply(200))
                .userAgent(wide.apply(1000))
                .requestId(wide.apply(200))
                .credential(wide.apply(200))
                .subject(wide.apply(400)));

    assertThat(entry.truncated()).isEmpty();
    AuditQuery query = audit().query().tenant(tenant).actor(actor).resource(type, id);
    assertThat(query.action(entry.action()).search(id).list()).containsExactly(entry);
    assertThat(query.statistics().byAction()).containsOnlyKeys(entry.action());
  }

  @Test
  void textThatTriplesWhenFoldedFits() {
    String text = "ΐ".repeat(400);

    AuditEntry entry =
        roundTrip(
            event(text.substring(200)).actor(text, text).resource(text.substring(300), text, text));

    assertThat(query().actorNameContains(text).actionContains(entry.action()).list())
        .containsExactly(entry);
  }

  @Test
  void nulAndLoneSurrogatesAreReplacedInTextAndSurviveInJson() {
    String text = "a\0b\ud800c😀";

    AuditEntry entry = roundTrip(event(text).actor(text, text).detail("k\0", text));

    assertThat(entry.actorName()).isEqualTo("a\uFFFDb\uFFFDc😀");
    assertThat(entry.details()).isEqualTo(Map.of("k\0", text));
    assertThat(query().action(text).actor(text).search(text).detail("/k\0", text).list())
        .containsExactly(entry);
  }

  @Test
  void aLoneSurrogateInAKeyDoesNotCostTheEntry() {
    Map<String, Integer> value = Map.of("a\ud800b", 1);

    AuditEntry entry = roundTrip(event("saved").details(value).changes(Map.of(), value));

    assertThat(entry.details().values()).containsExactly(1);
    assertThat(entry.changes()).hasSize(1);
  }

  @Test
  void anAddressIsKeptAsText() {
    for (String ip :
        List.of(
            "AWS Internal",
            "localhost",
            "203.0.113.7:51234",
            "[2001:db8::7]:443",
            "203.0.113.7, 10.0.0.1",
            "007")) {
      assertThat(roundTrip(event("login").ip(ip)).ip()).isEqualTo(ip);
    }
  }

  @Test
  void numbersKeepTheirDigitsAndScale() {
    List<Number> numbers =
        List.of(
            new BigDecimal("19.90"),
            new BigDecimal("0.1000000000000000000000001"),
            9007199254740993L,
            new BigInteger("123456789012345678901234567890"));

    AuditEntry entry = roundTrip(event("paid").detail("n", numbers));

    assertThat(entry.details().get("n")).isEqualTo(numbers);
    assertThat(entry.detailsJson())
        .contains("[19.90,0.1000000000000000000000001,9007199254740993,");
  }

  @Test
  void jsonKeepsItsOrderAndDepth() {
    String json = "{\"zebra\":1,\"a\":" + "[".repeat(60) + "7" + "]".repeat(60) + "}";

    AuditEntry entry = roundTrip(event("deep").detailsJson(json));

    assertThat(entry.detailsJson()).isEqualTo(json);
    assertThat(query().detail("/a" + "/0".repeat(60), 7).list()).containsExactly(entry);
  }

  @Test
  void commonTypesSerialiseAsExpected() {
    Stay stay =
        new Stay(
            LocalDate.of(2026, 3, 5),
            Instant.EPOCH,
            Duration.ofHours(2),
            Optional.of("quiet"),
            DayOfWeek.FRIDAY);

    AuditEntry entry = roundTrip(event("booked").details(stay));

    assertThat(entry.detailsJson())
        .isEqualTo(
            """
        {"day":"2026-03-05","at":"1970-01-01T00:00:00Z","length":"PT2H","note":"quiet","weekday":"FRIDAY"}""");
    AuditQuery same =
        query()
            .detail("/day", stay.day())
            .detail("/at", stay.at())
            .detail("/length", stay.length())
            .detail("/weekday", stay.weekday());
    assertThat(same.list()).containsExactly(entry);
  }

  @Test
  void aCycleOrAThrowingGetterCostsOnlyItself() {
    Map<String, Object> cycle = new LinkedHashMap<>();
    cycle.put("self", cycle);
    cycle.put("proxy", new Unloaded());

    AuditEntry entry = roundTrip(event("saved").details(cycle));

    assertThat(query().detail("/proxy/name", "kept").list()).containsExactly(entry);
  }

  @Test
  void anAsynchronousEntryIsWhatItWasAtTheCall() {
    Map<String, Object> details = new HashMap<>(Map.of("state", "before"));

    CompletableFuture<AuditEntry> logged = event("saved").details(details).logAsync();
    details.put("state", "after");

    AuditEntry entry = logged.join();
    assertThat(query().detail("/state", "before").list()).containsExactly(entry);
  }

  @Test
  void detailsAndChangesAreKeptUpToTheirLimit() {
    String large = "é".repeat(450_000);

    AuditEntry entry =
        roundTrip(event("large").detail("text", large).changes(Map.of(), Map.of("text", large)));

    assertThat(entry.truncated()).isEmpty();
    assertThat(query().detail("/text", large).changed("/text").count()).isEqualTo(1);
  }

  @Test
  void theDiffIsTakenBeforeAnythingIsCut() {
    String huge = "x".repeat(2_000_000);

    AuditEntry entry =
        roundTrip(
            event("edited")
                .changes(
                    Map.of("body", huge, "state", "draft"), Map.of("body", huge, "state", "live")));

    assertThat(entry.changes()).extracting(Change::path).containsExactly("/state");
  }

  @Test
  void scaleIsNoChangeButNullAndAbsentDiffer() {
    Map<String, @Nullable Object> after = new HashMap<>(Map.of("price", 1));
    after.put("note", null);

    AuditEntry entry =
        roundTrip(event("edited").changes(Map.of("price", new BigDecimal("1.0")), after));

    assertThat(entry.changesJson())
        .isEqualTo("[{\"op\":\"add\",\"path\":\"/note\",\"after\":null}]");
  }

  @Test
  void secretsAreMaskedWhereverTheyStand() {
    AuditEntry entry =
        roundTrip(
            event("password.changed")
                .detail("oldPassword", "hunter2")
                .detail("NEW_PASSWORD", "hunter3")
                .detail("items", List.of(Map.of("apiToken", "hunter4")))
                .detail("passwordChangedAt", "today")
                .detail("tokenCount", 3)
                .changes(Map.of("password", "hunter2"), Map.of("password", "hunter3")));

    assertThat(entry.toJson()).doesNotContain("hunter");
    assertThat(query().detail("/oldPassword", "hunter2").count()).isZero();
    assertThat(
            query()
                .detail("/passwordChangedAt", "today")
                .detail("/tokenCount", 3)
                .changed("/password")
                .list())
        .containsExactly(entry);
  }
}
