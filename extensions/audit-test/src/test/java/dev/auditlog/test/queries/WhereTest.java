package dev.auditlog.test.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.test.TestClock;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WhereTest {
  private static AuditLogger audit;

  @BeforeAll
  static void logThree() {
    audit =
        AuditLogger.builder(JdbcAuditStore.inMemory())
            .clock(TestClock.at(Instant.parse("2026-03-15T00:00:00Z")))
            .build();
    audit
        .event("b")
        .at(Instant.parse("2026-02-20T14:30:00.123456Z"))
        .tenant("t")
        .actor("cn=ada,o=x", "Ada")
        .module("M")
        .resource("room", "7")
        .detail("n", 4)
        .subject("s")
        .log();
    audit
        .event("c")
        .at(Instant.parse("2026-02-20T23:30:00Z"))
        .actor("bob")
        .outcome(Outcome.FAILURE)
        .changes(Map.of("x", 1), Map.of("x", 2))
        .requestId("r")
        .log();
    audit
        .event("a")
        .at(Instant.parse("2026-03-01T00:00:00Z"))
        .actor("cy")
        .module("N")
        .outcome(Outcome.ERROR)
        .detail("n", "4")
        .credential("k")
        .log();
  }

  @AfterAll
  static void close() {
    audit.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tenant=t                                | b
      withoutTenant=true                      | ac
      actor=cn=ada,o=x                        | b
      actors=bob, cy                          | ac
      subject=s                               | b
      action=a,b                              | ''
      actions=a,b                             | ab
      actions=,                               | ''
      module=M                                | b
      modules=M,N                             | ab
      outcome=failure,ERROR                   | ac
      resourceType=room&resourceId=7          | b
      resourceId=8                            | ''
      requestId=r                             | c
      credential=k                            | a
      changed=/x                              | c
      detail/n=4                              | ab
      detail/n=4.0                            | b
      actionStartsWith=c                      | c
      actorNameContains=AD&actionContains=B   | b
      search=ROOM                             | b
      action= &from=&sortBy=                  | acb
      from=2026-02-20&to=2026-02-20           | cb
      from=2026-02-21&zone=Europe/Paris       | ac
      on=2026-02-21&zone= 01:00               | c
      until=2026-03-01                        | cb
      to=2026-03-01T00:00:00Z                 | acb
      until=2026-03-01T00:00:00Z              | cb
      to=2026-02-20T14:30:00.123Z             | b
      to=2026-02-20T14:30:00.122Z             | ''
      to=2026-02-20T14:30:00.123456Z          | b
      to=2026-02-20T14:30:00.123455Z          | ''
      from=2026-02-21T00:30:00+01:00          | ac
      from=2026-02-21T00:30:01 01:00          | a
      to=2026-02-21T00:30&zone=Europe/Paris   | cb
      from=0000-01-01&to=+999999999-12-31     | acb
      from=2026-03-01&to=2026-02-01           | ''
      partition=2026-02                       | cb
      partition=current                       | a
      direction=ASC                           | bca
      sortBy=action                           | cba
      direction=asc&sortBy=userId             | cba
      sortBy=status&direction=asc             | acb
      sortBy=MODULE&direction=asc             | cba
      sortBy=TIMESTAMP                        | acb
      """)
  void parametersFilterAndSort(String request, String actions) {
    assertThat(actions(audit.query().where(parse(request)))).isEqualTo(actions);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "colour=red",
        "colour=",
        "outcome=maybe",
        "from=yesterday",
        "to=2026-02-30",
        "until=2026-02-20T25:00Z",
        "on=20.02.2026",
        "partition=2026-13",
        "zone=Mars/Olympus",
        "sortBy=ip",
        "direction=up",
        "changed=x",
        "withoutTenant=yes",
        "tenant=a\0b"
      })
  void anUnknownKeyOrABadValueIsRefusedByName(String request) {
    assertThatThrownBy(() -> audit.query().where(parse(request)))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageStartingWith(request.substring(0, request.indexOf('=')) + " ");
  }

  @Test
  void aNullValueIsNotSkipped() {
    assertThatThrownBy(() -> audit.query().where(Collections.singletonMap("tenant", null)))
        .hasMessage("tenant must not be null.");
  }

  @Test
  void anUnknownKeyCannotForgeALogLine() {
    assertThatThrownBy(() -> audit.query().where(Map.of("a\nb" + "c".repeat(5000), "1")))
        .message()
        .startsWith("a?bc")
        .hasSizeLessThan(500);
  }

  @Test
  void anApiKeepsItsOwnNames() {
    Map<String, String> keys = Map.of("userId", "actor", "endDate", "to");

    assertThat(actions(audit.query().where(parse("userId=bob&page=2&tenant=t"), keys)))
        .isEqualTo("c");
    assertThatThrownBy(() -> audit.query().where(parse("endDate=soon"), keys))
        .hasMessageStartingWith("endDate must be a day");
    assertThatThrownBy(() -> audit.query().where(Map.of(), Map.of("who", "acter")))
        .hasMessageStartingWith("acter is an unknown parameter");
  }

  @Test
  void damagedValuesGiveOnlyOurOwnException() {
    Random random = new Random(3);
    List<String> valid =
        List.of("2026-02-20T14:30:00.123+01:00", "9999-12-31", "Europe/Paris", "/a~0/b", "-1.5e10");
    List<String> keys =
        List.of("from", "to", "until", "on", "zone", "partition", "changed", "detail/n", "outcome");
    for (int i = 0; i < 1500; i++) {
      StringBuilder text = new StringBuilder(valid.get(random.nextInt(valid.size())));
      text.setCharAt(
          random.nextInt(text.length()), "09+-: TZe.~\0\ud800".charAt(random.nextInt(13)));
      Map<String, String> request = Map.of(keys.get(random.nextInt(keys.size())), text.toString());

      Throwable thrown = catchThrowable(() -> audit.query().where(request).count());

      assertThat(thrown == null || thrown instanceof InvalidArgumentException)
          .as("%s gave %s", request, thrown)
          .isTrue();
    }
  }

  private static Map<String, String> parse(String request) {
    Map<String, String> parameters = new LinkedHashMap<>();
    Stream.of(request.split("&"))
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> parameters.put(pair[0], pair[1]));
    return parameters;
  }

  private static String actions(AuditQuery query) {
    return query.stream().map(AuditEntry::action).collect(Collectors.joining());
  }
}
