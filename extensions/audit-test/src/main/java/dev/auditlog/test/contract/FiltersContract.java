package dev.auditlog.test.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.ActorCount;
import dev.auditlog.query.AuditQuery;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Filters mean the same on every database, and only ever narrow. */
abstract class FiltersContract extends ContractGroup {
  FiltersContract(AuditStoreContract contract) {
    super(contract);
  }

  @Test
  void identifiersCompareExactly() {
    List<String> ids =
        List.of("acme", "ACME", "acme ", "acmé", "acme\u0301", "😀", "😁", "1", "01");
    audit()
        .logAll(
            ids.stream()
                .map(
                    id ->
                        audit()
                            .event(id)
                            .tenant(id)
                            .actor(id)
                            .module(id)
                            .resource(id, id)
                            .subject(id)
                            .requestId(id)
                            .build())
                .toList());

    AuditQuery all = audit().query();
    for (String id : ids) {
      for (AuditQuery one :
          List.of(
              all.tenant(id),
              all.action(id),
              all.actor(id),
              all.module(id),
              all.resource(id, id),
              all.subject(id),
              all.requestId(id))) {
        assertThat(one.list()).extracting(AuditEntry::tenant).containsExactly(id);
      }
    }
    assertThat(all.action(ids.toArray(String[]::new)).statistics().byAction())
        .containsOnlyKeys(ids);
  }

  @Test
  void wildcardsAndQuotesAreText() {
    List<String> marks = List.of("%", "_", "\\", "!", "*", "?", "[", "'", "\"", ":x", "<x>");
    audit()
        .logAll(
            marks.stream()
                .map(mark -> event("a" + mark + "b").actor("u", "a" + mark).build())
                .toList());

    for (String mark : marks) {
      for (AuditQuery one :
          List.of(
              query().actionContains(mark),
              query().actionStartsWith("a" + mark),
              query().actorNameContains(mark),
              query().search(mark))) {
        assertThat(one.list()).extracting(AuditEntry::action).containsExactly("a" + mark + "b");
      }
    }
  }

  @Test
  void caseIsIgnoredInEveryScript() {
    Map<String, String> soughtByName =
        Map.of(
            "Émile",
            "éMI",
            "Straße",
            "STRASSE",
            "ΟΔΟΣ",
            "οδος",
            "Οδυσσεύς",
            "ΔΥΣ",
            "Иван",
            "иВАН",
            "İpek",
            "ipek",
            "Işık",
            "IŞIK",
            "TITLE",
            "title");
    audit()
        .logAll(
            soughtByName.keySet().stream()
                .map(name -> event(name).actor("u", name).build())
                .toList());

    soughtByName.forEach(
        (name, sought) ->
            assertThat(
                    query().actorNameContains(sought).actionContains(sought).search(sought).list())
                .extracting(AuditEntry::actorName)
                .containsExactly(name));
    assertThat(query().search("emile").count()).as("accents still count").isZero();
    assertThat(query().actionStartsWith("title").count()).as("a prefix is exact").isZero();
  }

  @Test
  void searchLooksInActorActionAndResourceButNotAcrossThem() {
    AuditEntry entry =
        event("One").actor("Two", "Three").resource("Four", "Five", "Six").module("Seven").log();

    for (String text : List.of("one", "two", "three", "four", "five", "six", "")) {
      assertThat(query().search(text).list()).containsExactly(entry);
    }
    for (String text :
        List.of("seven", "fourfive", "fourAfive", "four five", "x".repeat(100_000))) {
      assertThat(query().search(text).list()).isEmpty();
    }
  }

  @Test
  void detailsMatchByPlaceTypeAndValue() {
    AuditEntry number = event("a").detail("n", new BigDecimal("1.0")).log();
    AuditEntry text = event("b").detail("n", "1").detail("a/b", List.of(true)).log();

    assertThat(query().detail("/n", 1).list()).containsExactly(number);
    assertThat(query().detail("/n", "1").list()).containsExactly(text);
    assertThat(query().detail("/a~1b/0", true).list()).containsExactly(text);
    assertThat(query().detail("/m", 1).list()).isEmpty();
    assertThat(query().where(Map.of("detail/n", "1")).list()).containsExactly(text, number);
  }

  @Test
  void aChangeMatchesItsPathAndItsAncestors() {
    AuditEntry moved =
        event("moved")
            .changes(
                Map.of("address", Map.of("city", "Oslo", "zip", 1)),
                Map.of("address", Map.of("city", "Bern", "zip", 1)))
            .log();

    assertThat(query().changed("/address/city").changed("/address").changed("").list())
        .containsExactly(moved);
    assertThat(query().changed("/address/zip").list()).isEmpty();
    assertThat(query().changed("/addr").list()).isEmpty();
  }

  @Test
  void severalValuesMeanAnyAndNoneMatchesNothing() {
    AuditEntry entry = event("a").actor("u7").module("m").log();
    String[] many = IntStream.range(0, 2500).mapToObj(i -> "u" + i).toArray(String[]::new);

    assertThat(query().action("a", "b").actor(many).list()).containsExactly(entry);
    for (AuditQuery none :
        List.of(
            query().action(),
            query().actor(),
            query().module(),
            query().outcome(),
            query().action("a").action("b"))) {
      assertThat(none.list()).isEmpty();
      assertThat(none.statistics().total()).isZero();
    }
  }

  @Test
  void aTenantsQueryReachesNoOtherTenant() {
    AuditEntry own = event("own").actor("shared", "Own").log();
    AuditEntry foreign =
        audit()
            .event("foreign")
            .tenant("foreign")
            .actor("shared", "Foreign")
            .at(Instant.parse("2026-05-01T00:00:00Z"))
            .log();
    audit().event("foreign").tenant("foreign").at(foreign.occurredAt()).log();
    audit().event("of nobody").log();
    String foreignCursor = audit().query().tenant("foreign").scroll(1).nextCursor().orElseThrow();

    assertThat(query().tenant("foreign").list()).isEmpty();
    assertThat(query().withoutTenant().list()).isEmpty();
    assertThat(query().where(Map.of("tenant", "foreign")).list()).isEmpty();
    assertThat(query().find(foreign.id())).isEmpty();
    assertThat(query().scroll(foreignCursor, 10).entries()).containsExactly(own);
    assertThat(query().partitions()).hasSize(1);
    assertThat(query().latestActorName("shared")).contains("Own");
    assertThat(query().statistics().topActors())
        .extracting(ActorCount::name)
        .containsExactly(Optional.of("Own"));
  }

  @Test
  void findTakesAnyId() {
    assertThat(query().find(new UUID(0, 0))).isEmpty();
    assertThat(query().find(new UUID(-1, -1))).isEmpty();
    assertThat(query().find(event("never logged").build().id())).isEmpty();
  }
}
