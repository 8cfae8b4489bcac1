package dev.auditlog.write;

import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.json;
import static dev.auditlog.write.Drafts.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.spi.Column;
import dev.auditlog.write.internal.EntryDraft;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class EntryBuilderTest {
  private final Drafts sink = new Drafts();

  @Test
  void writesEveryFieldInTheFixedJsonForm() {
    AuditEntry entry =
        built(
            event()
                .tenant("org_1")
                .actor("usr_7", "Ada")
                .module("BOOKINGS")
                .resource("booking", "bkg_4", "Room 201")
                .detail("nights", 4)
                .changes(map("out", "05"), map("out", "07"))
                .ip("AWS Internal")
                .userAgent("curl")
                .requestId("r")
                .credential("k")
                .subject("s")
                .duration(Duration.ofNanos(1_200_999)));

    assertThat(entry.toJson())
        .isEqualTo(
            json(
                "{'id':'"
                    + entry.id()
                    + "','occurredAt':'2026-02-20T14:30:00.123456Z','tenant':'org_1',"
                    + "'actor':{'id':'usr_7','name':'Ada'},'action':'booking.updated','module':'BOOKINGS',"
                    + "'resource':{'type':'booking','id':'bkg_4','name':'Room 201'},'outcome':'SUCCESS',"
                    + "'details':{'nights':4},'changes':[{'op':'replace','path':'/out','before':'05','after':'07'}],"
                    + "'ip':'AWS Internal','userAgent':'curl','requestId':'r','credential':'k','subject':'s','durationMicros':1200}"));
    assertThat(entry.toString()).doesNotContain("Ada", "usr_7", "nights");
  }

  @Test
  void nullAndEmptyTextAreAbsent() {
    AuditEntry entry =
        built(
            event()
                .tenant(null)
                .actor("", "")
                .resource(null, "")
                .ip("")
                .details(null)
                .detailsJson("")
                .changes(null, null)
                .sourceId(""));

    assertThat(entry.toJson()).endsWith(json("Z','action':'booking.updated','outcome':'SUCCESS'}"));
    assertThat(entry.details()).isEmpty();
    assertThat(entry.changes()).isEmpty();
  }

  @Test
  void refusesAProgrammersMistakeByName() {
    refuses("action", () -> new EntryDraft(Drafts.INTAKE, sink, " "));
    for (String tenant : List.of("", " ", "x".repeat(101), "a\0", "a" + (char) 0xD800)) {
      refuses("tenant", () -> event().tenant(tenant));
    }
    for (String json : List.of("{\"hunter2\"", " ", "{} {}", "hunter2", "[1,]", "{\"a\":01}")) {
      refuses("detailsJson", () -> event().detailsJson(json));
    }
    refuses("at", () -> event().at(Instant.EPOCH.minusNanos(1)));
    refuses("at", () -> event().at(Instant.MAX));
    refuses("sourceId", () -> event().sourceId("1").build());
    refuses("duration", () -> event().duration(Duration.ofSeconds(-1)));
    refuses("failureOn", () -> event().failureOn(Error.class, String.class));
    refuses("key", () -> event().detail(null, 1));
    refuses("connection", () -> event().logIn(null));
  }

  @Test
  void limitsCountCodePointsAndCutIdentifiersStayDistinct() {
    String full = "😀".repeat(400);
    assertThat(built(event().tenant("😀".repeat(100)).actor(full, full)).truncated()).isEmpty();

    AuditEntry one = built(event().userAgent("u".repeat(5000)).actor(full + "1", full + "1"));
    assertThat(one.truncated()).containsExactly("actorId", "actorName", "userAgent");
    assertThat(one.actorName()).isEqualTo(full);
    assertThat(one.actorId().codePoints()).hasSize(400);
    assertThat(one.actorId())
        .isEqualTo(Limits.identifier(Column.ACTOR_ID, full + "1"))
        .isNotEqualTo(event().actor(full + "2").build().actorId());
  }

  @Test
  void theStoredFormOfACutIdentifierIsFixed() {
    // From sha256sum of 101 letters.
    assertThat(event().module("a".repeat(101)).build().module())
        .isEqualTo("a".repeat(67) + "~9d0793397991b57a99a07c6e6b4a92ba");
  }

  @Test
  void whatNoDatabaseKeepsIsReplacedInTextAndEscapedInJson() {
    String awkward = "a\0" + (char) 0xDC00 + "😀" + (char) 0xD800;
    AuditEntry entry = built(event().actor(awkward).detail(awkward, awkward));

    assertThat(entry.actorId()).isEqualTo("a\uFFFD\uFFFD😀\uFFFD");
    assertThat(entry.details()).isEqualTo(Map.of("a\0\uFFFD😀\uFFFD", awkward));
    assertThat(entry.truncated()).isEmpty();
  }

  @Test
  void idsKeepTheOrderOfLoggingUnlessASourceFixesThem() {
    assertThat(event().build().id()).isLessThan(event().build().id());
    EntryBuilder sourced = event().at(Drafts.NOW).sourceId("42");
    UUID id = sourced.build().id();
    assertThat(sourced.build().id()).isEqualTo(id);
    assertThat(sourced.tenant("other").build().id()).isNotEqualTo(id);
  }

  @Test
  void takesTheContextWhenBegunAndExplicitCallsWin() {
    EntryBuilder plain;
    EntryBuilder explicit;
    try (var scope =
        AuditContext.empty()
            .withTenant("t")
            .withActor("u", "Ada")
            .withIp("i")
            .withUserAgent("a")
            .withRequestId("r")
            .withCredential("c")
            .open()) {
      plain = event();
      explicit = event().actor("system").tenant(null);
    }
    assertThat(plain.build().toJson())
        .contains(
            json("'tenant':'t','actor':{'id':'u','name':'Ada'}"),
            json("'ip':'i','userAgent':'a','requestId':'r','credential':'c'"));
    assertThat(explicit.build().toJson()).contains(json("Z','actor':{'id':'system'},"));
  }

  @Test
  void workThatReturnsIsASuccessWithItsDuration() throws InterruptedException {
    String result =
        sink.event(Drafts.INTAKE)
            .call(
                () -> {
                  Thread.sleep(2);
                  return "done";
                });

    assertThat(result).isEqualTo("done");
    assertThat(sink.logged.get(0).outcome()).isEqualTo(Outcome.SUCCESS);
    assertThat(sink.logged.get(0).durationMicros()).isGreaterThanOrEqualTo(1000);
  }

  @Test
  void workThatThrowsIsLoggedWithoutTheMessageAndRethrown() {
    EntryBuilder builder = sink.event(Drafts.INTAKE).detail("n", 1).failureOn(IOException.class);
    for (Throwable thrown : List.of(new EOFException("hunter2"), new AssertionError("hunter2"))) {
      assertThatThrownBy(
              () ->
                  builder.run(
                      () -> {
                        throw thrown;
                      }))
          .isSameAs(thrown);
    }
    builder.run(() -> {});

    assertThat(sink.logged)
        .extracting(entry -> entry.outcome() + " " + entry.detailsJson())
        .containsExactly(
            json("FAILURE {'n':1,'exception':'java.io.EOFException'}"),
            json("ERROR {'n':1,'exception':'java.lang.AssertionError'}"),
            json("SUCCESS {'n':1}"));
  }

  @Test
  void aFailureToLogNeverHidesTheWorksException() {
    sink.failure = new IllegalStateException();
    IOException thrown = new IOException();

    assertThatThrownBy(
            () ->
                sink.event(Drafts.INTAKE)
                    .run(
                        () -> {
                          throw thrown;
                        }))
        .isSameAs(thrown);
    assertThat(thrown.getSuppressed()).containsExactly(sink.failure);
    assertThatThrownBy(() -> sink.event(Drafts.INTAKE).run(() -> {})).isSameAs(sink.failure);
  }

  @Test
  void aMistakeThrowsBeforeTheWorkRuns() {
    AtomicInteger runs = new AtomicInteger();
    refuses(
        "tenant",
        () ->
            sink.event(new EntryRules(Drafts.CLOCK, Redaction.none(), true))
                .run(runs::incrementAndGet));
    refuses("sourceId", () -> event().sourceId("1").run(runs::incrementAndGet));
    assertThat(runs).hasValue(0);
  }

  private static void refuses(String argument, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageStartingWith(argument + " ")
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }
}
