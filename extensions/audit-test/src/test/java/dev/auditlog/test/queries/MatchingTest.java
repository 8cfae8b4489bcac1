package dev.auditlog.test.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.test.AuditExtension;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(AuditExtension.class)
class MatchingTest {
  private AuditQuery all;

  @BeforeEach
  void logSome(AuditLogger audit) {
    all = audit.query().oldestFirst();
    audit
        .event("booking.made")
        .tenant("a")
        .actor("Ada O")
        .at(Instant.parse("2026-01-01T23:30:00Z"))
        .resource("room", "7:b", "Refund desk")
        .log();
    audit
        .event("booking.*")
        .tenant("b")
        .actor("say \"hi\"\\")
        .outcome(Outcome.FAILURE)
        .detail("nights", 4)
        .ip("::1")
        .log();
    audit.event("login").actor("bo").related("room", "7:b").log();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ` `                                | booking.made booking.* login
      action:booking.*                   | booking.made booking.*
      action:"booking.*"                 | booking.*
      action:login action:booking.m*     | booking.made login
      actor:"Ada O"                      | booking.made
      actor:“Ada O”                      | booking.made
      actor:"say \\"hi\\"\\\\"               | booking.*
      -outcome:success                   | booking.*
      -tenant:a -tenant:b                | login
      tenant:a withoutTenant:true        | booking.made login
      tenant:a withoutTenant:false       | booking.made
      refund DESK                        | booking.made
      refund login                       |
      -refund                            | booking.* login
      "7:b"                              | booking.made
      involving:room:7:b                 | booking.made login
      detail/nights:4 ip:::1             | booking.*
      on:2026-01-01                      | booking.made
      on:2026-01-02 zone:Europe/Paris    | booking.made
      sortBy:action direction:desc       | login booking.made booking.*
      """)
  void findsWhatWasTyped(String text, String actions) {
    assertThat(all.matching(text).stream().map(AuditEntry::action))
        .containsExactly(actions == null ? new String[0] : actions.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a acton:x           | character 3: acton is an unknown key. Did you mean action?
      😀 requestid:x      | character 3: requestid is an unknown key. Did you mean requestId?
      matching:x          | character 1: matching is an unknown key.
      actor:"secret       | character 7: this quote is not closed.
      "a"secret           | character 4: a space must follow
      actor: secret       | character 7: a value is missing
      a -                 | character 4: a value is missing
      a from:secret       | character 3: from must be a day
      -zone:UTC           | character 1: zone cannot be excluded.
      involving:secret    | character 1: involving must be a type
      """)
  void anErrorPointsAtItsPlaceAndShowsNoValue(String text, String message) {
    assertThatThrownBy(() -> all.matching(text))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageStartingWith("matching, at " + message)
        .hasMessageNotContaining("secret");
  }

  @Test
  void textAndNestingHaveLimits() {
    assertThat(all.matching("o ".repeat(50)).count()).isEqualTo(3);
    assertThatThrownBy(() -> all.matching("o ".repeat(51)))
        .hasMessageContaining("character 101", "50 terms");
    assertThatThrownBy(() -> all.where(Map.of("q", "o".repeat(2001)), Map.of("q", "matching")))
        .hasMessageStartingWith("q, at character 2001");
    AuditQuery deep = Stream.iterate(all, all::except).skip(10).findFirst().orElseThrow();
    assertThat(deep.count()).isEqualTo(3);
    assertThatThrownBy(() -> all.anyOf(deep)).hasMessageContaining("10 deep");
  }

  @Test
  void aTypedZoneMovesNoDayOfThePermission() {
    assertThat(all.on(LocalDate.of(2026, 1, 2)).matching("zone:Europe/Paris").count()).isZero();
  }

  @Test
  void aQueryOfAnotherLoggerIsRefused() {
    try (AuditLogger other = AuditLogger.builder(JdbcAuditStore.inMemory()).build()) {
      assertThatThrownBy(() -> all.except(other.query())).hasMessageContaining("same logger");
    }
  }
}
