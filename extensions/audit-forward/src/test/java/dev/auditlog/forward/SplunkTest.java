package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.PRIVATE;
import static dev.auditlog.forward.Entries.awkward;
import static dev.auditlog.forward.Entries.event;
import static dev.auditlog.forward.Entries.fails;
import static dev.auditlog.forward.Entries.ids;
import static dev.auditlog.forward.Entries.json;
import static dev.auditlog.forward.Entries.sealed;
import static dev.auditlog.forward.Entries.sized;
import static dev.auditlog.forward.Entries.some;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.forward.HttpReceiver.Reply;
import dev.auditlog.ledger.DeliveryException.Kind;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.transfer.Format;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplunkTest {
  private final HecStandIn splunk = new HecStandIn();
  @AutoClose private final HttpReceiver receiver = new HttpReceiver();
  private final SplunkFollower.Builder collector =
      SplunkFollower.to(receiver.url(), HecStandIn.TOKEN);

  @BeforeEach
  void standIn() {
    receiver.answer = splunk;
  }

  @Test
  void anEventHasTheEntryItsTimeAndTheMetadata() throws Exception {
    List<SealedEntry> entries = sealed(awkward().at(Instant.parse("2026-02-20T14:30:00.050999Z")));

    deliver(
        collector
            .index("audit")
            .source("shop")
            .sourceType("_json")
            .host("web 1")
            .format(Format.OCSF),
        entries);

    assertThat(splunk.indexed)
        .containsExactly(
            json(
                """
                {"time": 1771597800.050, "index": "audit", "source": "shop", "sourcetype": "_json",
                 "host": "web 1", "event": %s}
                """
                    .formatted(Format.OCSF.text(entries.get(0).entry()))));
  }

  @Test
  void batchesAreFullButBoundedAndALargerEntryIsCut() throws Exception {
    List<SealedEntry> entries = new ArrayList<>(some(7, 600));
    entries.addAll(some(1, 20_000));

    deliver(collector.maxBytes(4000), entries);

    assertThat(splunk.ids()).isEqualTo(ids(entries));
    assertThat(receiver.requests)
        .extracting(request -> request.body().lines().count())
        .containsExactly(3L, 3L, 1L, 1L);
    assertThat(receiver.requests).allMatch(request -> request.bytes() <= 4000);
    assertThat(splunk.indexed.get(7).at("/event/truncated")).hasToString("[\"details\"]");
  }

  @Test
  void whatSplunkFindsTooLargeIsSplitBeforeAnythingIsCut() throws Exception {
    List<SealedEntry> entries = sealed(sized(900), sized(900), sized(9000), sized(900), sized(900));
    splunk.maxContentLength = 3000;

    deliver(collector, entries);

    assertThat(splunk.ids()).isEqualTo(ids(entries));
    assertThat(splunk.indexed)
        .extracting(event -> event.get("event").has("truncated"))
        .containsExactly(false, false, true, false, false);
  }

  @ParameterizedTest
  @CsvSource({"0,true", "2,true", "2,false", "4,false"})
  void anInvalidEventIsRefusedOnceAllBeforeItAreIn(int invalid, boolean keepsEarlier) {
    List<SealedEntry> entries = some(5);
    splunk.invalidId = ids(entries).get(invalid);
    splunk.keepsEventsBeforeAnInvalidOne = keepsEarlier;

    fails(Kind.REFUSED, entries.get(invalid), () -> deliver(collector, entries));

    assertThat(splunk.ids().stream().distinct())
        .containsExactlyElementsOf(ids(entries).subList(0, invalid));
  }

  @Test
  void aWrongTokenIndexOrUrlRefusesNoEntry() {
    List<SealedEntry> entries = some(1);
    Map.of(
            SplunkFollower.to(receiver.url(), PRIVATE), "token is not valid",
            collector.index("other"), "that index",
            SplunkFollower.to(receiver.url() + "/" + PRIVATE, HecStandIn.TOKEN), "404",
            SplunkFollower.to(receiver.url() + "/services/collector/health", HecStandIn.TOKEN),
                "Check that the URL")
        .forEach(
            (wrong, words) ->
                assertThat(fails(Kind.RETRY, entries.get(0), () -> deliver(wrong, entries)))
                    .hasMessageContaining(words));
  }

  @Test
  void aPageThatIsNoCollectorIsNoSuccess() {
    List<SealedEntry> entries = some(1);
    receiver.answer = request -> new Reply(200, "<html>Sign in, " + PRIVATE + "</html>");

    fails(Kind.RETRY, entries.get(0), () -> deliver(collector, entries));
  }

  @Test
  void aBusySplunkGetsTheRestLater() {
    List<SealedEntry> entries = some(5, 600);
    Reply warning =
        new Reply(200, "{\"text\":\"HEC queue is approaching its capacity limit\",\"code\":24}");
    Reply busy =
        new Reply(503, "{\"text\":\"Server is busy\",\"code\":9}", Map.of("Retry-After", "7"));
    receiver.answer = request -> receiver.requests.size() == 1 ? warning : busy;

    assertThat(
            fails(Kind.RETRY, entries.get(3), () -> deliver(collector.maxBytes(4000), entries))
                .pause())
        .hasSeconds(7);
  }

  @Test
  void withAcknowledgementABatchCountsOnceItIsIndexed() throws Exception {
    splunk.indexedAtPoll = 2;

    deliver(collector, some(2));

    assertThat(splunk.polls).hasValue(2);
  }

  @Test
  @Tag("faults")
  void aBatchThatIsNeverAcknowledgedIsSentAgain() {
    List<SealedEntry> entries = some(2);
    splunk.indexedAtPoll = Integer.MAX_VALUE;

    assertThat(
            fails(
                Kind.RETRY,
                entries.get(0),
                () -> deliver(collector.timeout(Duration.ofSeconds(2)), entries)))
        .hasMessageContaining("within the timeout");
  }

  private static void deliver(SplunkFollower.Builder collector, List<SealedEntry> entries) {
    try (SplunkFollower follower = collector.build()) {
      follower.accept(entries);
    }
  }
}
