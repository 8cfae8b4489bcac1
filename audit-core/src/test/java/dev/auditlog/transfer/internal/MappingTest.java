package dev.auditlog.transfer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.Mapping;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class MappingTest extends OnFiles {
  private static final String START = "{\"occurredAt\":1771597800,\"action\":\"a\",";

  @Test
  void pointersTakeTheirValuesAndTheRestIsKept() {
    Mapping mapping =
        DEFAULTS
            .map(Field.ACTOR_ID, "/user/mail", "/user/a~1b")
            .map(Field.IP, "/ips/0")
            .map(Field.MODULE, "/source/app")
            .map(Field.OUTCOME, "code")
            .outcome(Outcome.FAILURE, "403")
            .fixed(Field.TENANT, "org_1")
            .orElse(Field.RESOURCE_TYPE, "thing");

    Entry entry =
        read(
                START
                    + "\"user\":{\"mail\":null,\"a/b\":7,\"age\":1.50},\"ips\":[\"::1\",\"::2\"],\"source\":{\"app\":\"x\"},\"Code\":403,\"tenant\":\"t\"}",
                mapping)
            .get(0);

    assertThat(
            List.of(
                entry.actorId(),
                entry.ip(),
                entry.module(),
                entry.outcome(),
                entry.tenant(),
                entry.resourceType()))
        .containsExactly("7", "::1", "x", Outcome.FAILURE, "org_1", "thing");
    assertThat(entry.detailsJson())
        .isEqualTo("{\"user\":{\"age\":1.50},\"ips\":[\"::1\",\"::2\"],\"tenant\":\"t\"}");
  }

  @Test
  void secretsAreMaskedInColumnsTwinColumnsAndJsonCells() {
    Entry entry =
        read("occurredAt,action,password,password,data\n1771597800,a,s3cret,s3cret,\"{\"\"apiToken\"\":\"\"s3cret\"\"}\"")
            .get(0);

    assertThat(entry.details()).hasSize(3);
    assertThat(entry.toJson()).doesNotContain("s3cret");
  }

  @Test
  void secretsAreMaskedInJsonThatAStringHoldsOrThatFollowsASpace() {
    assertThat(
            read(START + "\"payload\":\"{\\\"password\\\":\\\"s3cret\\\"}\"}").get(0).detailsJson())
        .isEqualTo("{\"payload\":{\"password\":\"[REDACTED]\"}}");
    assertThat(
            read("occurredAt,action,data\n1771597800,a,\"\n {\"\"pin\"\":1}\"")
                .get(0)
                .detailsJson())
        .isEqualTo("{\"data\":{\"pin\":\"[REDACTED]\"}}");
  }

  @Test
  void aPointerReachesIntoACellOfJson() {
    Entry entry =
        read(
                "occurredAt,action,data\n1771597800,a,\"{\"\"ip\"\":\"\"::1\"\",\"\"n\"\":1}\"",
                DEFAULTS.map(Field.IP, "/data/ip"))
            .get(0);

    assertThat(entry.ip()).isEqualTo("::1");
    assertThat(entry.detailsJson()).isEqualTo("{\"data\":{\"n\":1}}");
  }

  @Test
  void detailsAndUnmappedValuesNeverOverwriteEachOther() {
    assertThat(read(START + "\"details\":{\"a\":1},\"b\":2}").get(0).detailsJson())
        .isEqualTo("{\"a\":1,\"b\":2}");
    assertThat(read(START + "\"details\":{\"a\":1},\"a\":2}").get(0).detailsJson())
        .isEqualTo("{\"details\":{\"a\":1},\"a\":2}");
    assertThat(
            read("occurredAt,action,details\n1771597800,a,[INFO] free text").get(0).detailsJson())
        .isEqualTo("{\"details\":\"[INFO] free text\"}");
  }

  @Test
  void anotherSystemsIdIsAColumnLikeAnyOther() {
    String file = "id,occurred_at,action,ip\n17,1771597800,a,NULL";

    assertThat(read(file, DEFAULTS.absent("NULL")).get(0))
        .returns("{\"id\":\"17\"}", Entry::detailsJson)
        .returns(null, Entry::ip);
    assertThat(read(file, DEFAULTS.sourceId("id")).get(0).id())
        .isEqualTo(EntryIds.fromSource(Instant.ofEpochSecond(1771597800), null, "17"));
  }

  @Test
  void aColumnThatWasGivenToOneFieldIsNotReadForItsNamesake() {
    Entry entry =
        read(
                "occurredAt action subject\n1771597800 a Hello",
                DEFAULTS.separator(' ').map(Field.RESOURCE_NAME, "subject"))
            .get(0);

    assertThat(entry).returns("Hello", Entry::resourceName).returns(null, Entry::subject);
  }

  @Test
  void aBadSettingIsRefusedAtOnce() {
    List<Runnable> settings =
        List.of(
            () -> DEFAULTS.map(Field.IP),
            () -> DEFAULTS.map(null, "a"),
            () -> DEFAULTS.map(Field.IP, " "),
            () -> DEFAULTS.fixed(Field.OCCURRED_AT, "2026-01-01"),
            () -> DEFAULTS.separator('"'),
            () -> DEFAULTS.undated(Instant.MIN));
    settings.forEach(
        setting -> assertThatThrownBy(setting::run).isInstanceOf(InvalidArgumentException.class));
  }
}
