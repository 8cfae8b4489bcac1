package dev.auditlog.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.ledger.Proof;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.transfer.Format;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A reader of the north asks in every way, and learns nothing of the south or the log's size. */
class ConfinementTest {
  private static final List<String> PRYING =
      List.of(
          "",
          "tenant=south",
          "tenant=south&tenant=north",
          "withoutTenant=true",
          "matching=tenant:south",
          "matching=-tenant:north",
          "matching=tenant:north+tenant:south",
          "search=southern",
          "actor=u9",
          "impersonator=sam",
          "changeset=c1",
          "requestId=req_1",
          "involving=guest:g1",
          "on=2025-02-05",
          "page=2",
          "bogus=1");

  @AutoClose private final SampleLog log = new SampleLog();
  @AutoClose private final Host host = new Host(log.audit, new Readers(log.audit));

  @Test
  void noPageChangesWhenAnotherTenantLogs() {
    Map<String, String> before = everyPage();
    log.logInTheSouth();

    assertThat(everyPage()).isEqualTo(before);
    assertThat(before.get("?")).contains("33 entries");
    before.forEach(
        (route, page) -> {
          if (!route.contains(SampleLog.SECRET)) {
            assertThat(page).as(route).doesNotContain(SampleLog.SECRET);
          }
        });
  }

  private Map<String, String> everyPage() {
    return Stream.concat(
            PRYING.stream().map(query -> "?" + query),
            Stream.of(
                "/suggestions?tenant=south",
                "/resource?type=booking&id=b1",
                "/resource?type=guest&id=g1",
                "/resource?type=booking&id=b1&tenant=south",
                "/resource?type=booking&id=b1&at=2025-02-05T13:00",
                "/entries/" + log.update.id(),
                "/ledger"))
        .collect(Collectors.toMap(route -> route, route -> host.get("north", route).body()));
  }

  @Test
  void noDownloadHoldsAnotherTenantsEntry() {
    for (String query : PRYING) {
      assertThat(host.get("north", "/download.jsonl?" + query).body())
          .as(query)
          .doesNotContain(log.southern.id().toString());
    }
    for (Format format : Format.values()) {
      assertThat(host.page("north", "/download." + format.extension() + "?requestId=req_1"))
          .contains(log.update.id().toString())
          .doesNotContain(SampleLog.SECRET);
    }
  }

  @Test
  void anothersEntryLooksLikeNone() {
    String theirs = log.southern.id().toString();
    String none = UUID.randomUUID().toString();
    for (String route : List.of("/entries/%s", "/entries/%s/proof", "?matching=%s")) {
      HttpResponse<String> answer = host.get("north.size", route.formatted(theirs));
      assertThat(answer.statusCode()).isEqualTo(route.startsWith("?") ? 200 : 404);
      assertThat(answer.body().replace(theirs, none))
          .isEqualTo(host.get("north.size", route.formatted(none)).body());
    }
  }

  @Test
  void aCustomerGetsNoCheckAndNoProofUnlessTheHostAllowsIt() {
    String entry = "/entries/" + log.update.id();
    assertThat(host.page("north", "")).doesNotContain("/ledger");
    assertThat(host.page("north", entry)).contains("Sealed").doesNotContain("proof");
    assertThat(host.get("north", entry + "/proof").statusCode()).isEqualTo(403);
    assertThat(host.post("north", "").statusCode()).isEqualTo(403);
    assertThat(host.post("north.size", "").statusCode()).isEqualTo(403);
    assertThat(host.post("north.checks", "checkpoint=x").statusCode()).isEqualTo(403);
    assertThat(log.activity()).isEmpty();

    Proof proof = Proof.parse(host.page("north.size", entry + "/proof"));
    assertThat(proof.isValid(log.key.verifierKey())).isTrue();
    assertThat(proof.entry()).isEqualTo(log.update);
  }

  @Test
  void aCustomersCheckNamesOnlyTheirOwnEntriesAndNoFigures() {
    String own = log.update.id().toString();
    String theirs = log.southern.id().toString();
    log.whileAltered(
        log.update,
        () ->
            log.whileAltered(
                log.southern,
                () -> {
                  assertThat(host.check("north.checks", ""))
                      .contains("shows tampering", own)
                      .doesNotContain(theirs, "position", "example.com", "2 problems");
                  assertThat(host.check("north.checks.size", ""))
                      .contains("positions", own)
                      .doesNotContain(theirs, "2 problems");
                  assertThat(host.check("support", "")).contains(own, theirs, "2 problems");
                }));
  }

  @Test
  void aStrangerGetsOnlyTheAssets() {
    String entry = "/entries/" + log.update.id();
    for (String route :
        List.of("", entry, entry + "/proof", "/suggestions", "/download.csv", "/ledger", "/x")) {
      assertThat(host.get("stranger", route).statusCode()).as(route).isEqualTo(403);
    }
    assertThat(host.page("stranger", "/assets/viewer.css")).contains(":root");
  }

  @Test
  void aReadersZoneDoesNotMoveTheDaysOfAPermission() throws Exception {
    AuditQuery oneDay = log.audit.query().tenant("north").on(LocalDate.of(2025, 2, 4));
    try (Host narrow = new Host(log.audit, request -> Optional.of(oneDay))) {
      assertThat(narrow.page("", "?zone=Pacific/Kiritimati"))
          .contains("1–2 of 2")
          .doesNotContain("room.cleaned");
    }
  }
}
