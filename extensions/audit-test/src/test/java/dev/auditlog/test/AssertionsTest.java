package dev.auditlog.test;

import static dev.auditlog.test.AuditAssertions.anyEntry;
import static dev.auditlog.test.AuditAssertions.assertThat;
import static dev.auditlog.test.AuditAssertions.entry;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Each assertion is seen to pass, and to fail with its message. */
@ExtendWith(AuditExtension.class)
class AssertionsTest {
  @Test
  void aPatternMatchesTheImpersonatorRelatedResourcesAndChangeset(AuditLogger audit) {
    AuditEntry moved =
        audit.event("moved").impersonator("root").related("account", "2").changeset("tx").log();

    assertThat(moved)
        .isLike(entry("moved").impersonator("root").related("account", "2").changeset("tx"));
    assertThatThrownBy(
            () ->
                assertThat(moved)
                    .isLike(
                        entry("moved")
                            .impersonator(null)
                            .related("account", "3")
                            .changeset("other")))
        .hasMessageContainingAll(
            "impersonator: expected", "related: expected", "changeset: expected");
  }

  private final AuditLogger audit;
  private final AuditEntry created;
  private final AuditEntry updated;

  AssertionsTest(AuditLogger audit) {
    this.audit = audit;
    created =
        audit
            .event("created")
            .actor("ada")
            .changes(Map.of(), Map.of("guest", Map.of("name", "Bo")))
            .log();
    updated =
        audit
            .event("updated")
            .actor("bob")
            .detail("note", "say \"hi\"")
            .changes(Map.of("out", "2026-03-05", "n", 1), Map.of("out", "2026-03-07", "n", 1))
            .log();
  }

  @Test
  void exactlyOneShowsTheNearestFirstAndTheFieldThatDiffered() {
    assertThat(audit).hasExactlyOne(entry("updated")).isEqualTo(updated);

    assertFails(
        () -> assertThat(audit).hasExactlyOne(entry("updated").actor("cy")),
        """
        Expected exactly 1 entry like
          action "updated", actorId "cy"
        but found none. The nearest of 2:
          <updated>
            actorId: expected "cy" but found "bob"
          <created>
            action: expected "updated" but found "created"
            actorId: expected "cy" but found "ada\"""");
  }

  @Test
  void exactlyOneRefusesTwoAndAnEmptyLog() {
    assertFails(
        () -> assertThat(audit).hasExactlyOne(anyEntry()),
        """
        Expected exactly 1 entry like
          any entry
        but found 2:
          <created>
          <updated>""");
    assertFails(
        () ->
            assertThat(audit.query().tenant("other"))
                .as("100% of them")
                .hasExactlyOne(entry("5%s")),
        """
        [100% of them] Expected exactly 1 entry like
          action "5%s"
        but found none. There are no entries.""");
  }

  @Test
  void noneShowsWhatMatched() {
    assertThat(audit).hasNone(entry("deleted")).hasExactly(2, anyEntry().tenant(null));

    assertFails(
        () -> assertThat(audit).hasNone(anyEntry().actor("ada")),
        """
        Expected no entry like
          actorId "ada"
        but found 1:
          <created>""");
  }

  @Test
  void inOrderTellsTheMisplacedFromTheMissing() {
    assertThat(audit).hasInOrder(entry("created"), entry("updated")).hasInOrder(entry("updated"));
    assertThat(audit.query().page(1, 5)).hasInOrder(entry("updated"), entry("created"));

    assertFails(
        () -> assertThat(audit).hasInOrder(entry("updated"), entry("created")),
        """
        Expected, as number 2 of 2 in order, an entry like
          action "created"
        but found it only earlier. The order is:
          <created>
          <updated>""");
    assertFails(
        () -> assertThat(audit.query().scroll(1)).hasInOrder(entry("deleted")),
        """
        Expected, as number 1 of 1 in order, an entry like
          action "deleted"
        but found none. The nearest of 1:
          <updated>
            action: expected "deleted" but found "updated\"""");
  }

  @Test
  void sizesShowTheEntries() {
    assertThat(audit).containsExactly(entry("created"), entry("updated")).hasSize(2);
    assertThat(audit.query().action("deleted")).isEmpty();

    assertFails(
        () -> assertThat(audit).containsExactly(entry("created")),
        "Expected exactly 1 entry, but found 2:\n  <created>\n  <updated>");
    assertFails(
        () -> assertThat(audit.query().actor("ada")).isEmpty(),
        "Expected no entry, but found 1:\n  <created>");
    assertFails(
        () -> assertThat(audit.query().actor()).hasSize(3),
        "Expected exactly 3 entries, but found none.");
  }

  @Test
  void aChangeIsComparedAsItWouldBeLogged() {
    assertThat(updated).hasChange("/out", LocalDate.of(2026, 3, 5), "2026-03-07").hasNoChange("/n");
    assertThat(created).hasChange("/guest/name", null, "Bo").hasNoChange("/guest/age");

    assertDiffers(
        () -> assertThat(updated).hasChange("/out", "2026-03-05", 7),
        "change /out: expected \"2026-03-05\" -> 7 but found \"2026-03-05\" -> \"2026-03-07\"");
    assertDiffers(
        () -> assertThat(updated).hasChange("/n", 1, 2),
        "change /n: expected 1 -> 2 but found changes at /out");
    assertDiffers(
        () -> assertThat(created).hasNoChange("/guest/name"),
        "change /guest/name: expected none but found null -> \"Bo\"");
    assertDiffers(
        () -> assertThat(updated).hasNoChange(""),
        "change : expected none but found changes at /out");
  }

  @Test
  void aDetailIsComparedAsItWouldBeLogged() {
    AuditEntry paid =
        audit.event("paid").detailsJson("{\"sum\":{\"of\":[1.50],\"tip\":null}}").log();
    assertThat(paid)
        .hasDetail("/sum/of", List.of(1.5))
        .hasDetail("/sum/of/0", 1.5)
        .hasDetail("/sum/tip", null);

    assertDiffers(
        () -> assertThat(paid).hasDetail("/sum/of/0", "1.50"),
        "detail /sum/of/0: expected \"1.50\" but found 1.50");
    assertDiffers(
        () -> assertThat(paid).hasDetail("/tax", null),
        "detail /tax: expected null but found nothing");
  }

  @Test
  void everyFieldOfAPatternIsChecked() {
    AuditEntry full =
        audit
            .event("a")
            .tenant("t")
            .actor("u", "U")
            .resource("r", "1", "R")
            .module("m")
            .subject("s")
            .credential("c")
            .ip("i")
            .userAgent("g")
            .requestId("q")
            .log();
    assertThat(full)
        .isLike(
            entry("a")
                .tenant("t")
                .actor("u", "U")
                .resource("r", "1", "R")
                .module("m")
                .subject("s")
                .credential("c")
                .ip("i")
                .userAgent("g")
                .requestId("q")
                .outcome(Outcome.SUCCESS)
                .at(full.occurredAt()));

    EntryPattern wrong =
        entry("x")
            .tenant("x")
            .actor("x", "x")
            .resource("x", "x", "x")
            .module("x")
            .subject("x")
            .credential("x")
            .ip("x")
            .userAgent("x")
            .requestId(null)
            .outcome(Outcome.ERROR)
            .at(Instant.EPOCH);
    String message = failureOf(() -> assertThat(full).isLike(wrong));
    Assertions.assertThat(message.lines().filter(line -> line.contains(": expected ")))
        .hasSize(15)
        .contains(
            "    requestId: expected nothing but found \"q\"",
            "    outcome: expected ERROR but found SUCCESS");
  }

  @Test
  void textIsFoundHoweverJsonEscapesIt() {
    assertThat(audit)
        .doesNotContainText("hunter2")
        .doesNotContainText("name\"")
        .doesNotContainText("replace");

    assertFails(
        () -> assertThat(audit).doesNotContainText("\"hi\""),
        """
        Expected "\\"hi\\"" to appear nowhere, but it does:
          <updated>
            found in details/note""");
    assertDiffers(() -> assertThat(created).doesNotContainText("Bo"), "found in change /guest");
    assertDiffers(() -> assertThat(created).doesNotContainText("ada"), "found in actor/id");
    assertDiffers(() -> assertThat(updated).doesNotContainText("note"), "found in details/note");
  }

  @Test
  void nullFailsAsAnAssertion() {
    assertFails(() -> assertThat((AuditLogger) null), "Expected a logger, but it was null.");
    assertDiffers(() -> assertThat((AuditEntry) null).hasNoChange("/a"), "not to be null");
  }

  @Test
  void assertionsWaitForAsynchronousEntries() {
    for (int i = 1; i <= 20; i++) {
      audit.event("for logger").logAsync();
      assertThat(audit).hasExactly(i, entry("for logger"));
      audit.event("for query").logAsync();
      assertThat(audit.query().action("for query")).hasSize(i);
    }
  }

  private void assertFails(Runnable assertion, String message) {
    Assertions.assertThat(failureOf(assertion))
        .isEqualToNormalizingNewlines(
            message.replace("<created>", created.toJson()).replace("<updated>", updated.toJson()));
  }

  private static void assertDiffers(Runnable assertion, String lastLine) {
    Assertions.assertThat(failureOf(assertion).strip()).endsWith(lastLine);
  }

  private static String failureOf(Runnable assertion) {
    Throwable failure = catchThrowable(assertion::run);
    Assertions.assertThat(failure).isInstanceOf(AssertionError.class);
    return failure.getMessage();
  }
}
