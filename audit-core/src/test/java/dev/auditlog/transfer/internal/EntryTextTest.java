package dev.auditlog.transfer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.entry.RelatedResource;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryJson;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.entry.internal.Related;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.Format;
import dev.auditlog.transfer.internal.text.FieldText;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EntryTextTest {
  private static final int[] CHARACTERS = "aZ \"\\\n\u0001é語😀".codePoints().toArray();

  @Test
  void anEntryThatFitsIsWhole() {
    AuditEntry entry = plain().build();

    assertThat(Format.JSON_LINES.text(entry, within(1000))).isEqualTo(entry.toJson());
    assertThat(Format.OCSF.text(entry, within(1000)))
        .isEqualTo(Format.OCSF.text(entry))
        .contains("\"class_uid\":6003")
        .doesNotContain("truncated");
    assertThat(Format.CSV.text(entry)).startsWith(entry.id() + ",").endsWith(",");
  }

  @Test
  void largeValuesShareTheRoomAndSmallOnesStay() {
    AuditEntry entry =
        plain()
            .detailsJson(JsonTree.write(Map.of("note", "n".repeat(500_000), "nights", 4)))
            .changesJson(JsonTree.write(List.of(change("/a", "x".repeat(9000)), change("/b", "y"))))
            .truncated(List.of("userAgent"))
            .build();

    String text = Format.JSON_LINES.text(entry, within(4000));

    assertThat(text).hasSizeBetween(3800, 4000);
    AuditEntry cut = EntryJson.parse(text);
    assertThat(cut.truncated()).containsExactly("details", "changes", "userAgent");
    assertThat(cut.actorName()).isEqualTo("Ada");
    assertThat(cut.details()).containsEntry("nights", 4);
    assertThat((String) cut.details().get("note")).matches("n{1500,}\\[truncated]");
    assertThat(cut.changes()).extracting(Change::path).containsExactly("/a", "/b");
    assertThat(Format.OCSF.text(entry, within(4000))).contains("\"is_truncated\":true");
  }

  @Test
  void ofAsManyChangesAsAnEntryHoldsTheFirstStay() {
    String changes =
        JsonTree.write(IntStream.range(0, 27_000).mapToObj(i -> change("/" + i, 0)).toList());

    String text = Format.JSON_LINES.text(plain().changesJson(changes).build(), within(2000));

    assertThat(EntryJson.parse(text).changes())
        .extracting(Change::path)
        .startsWith("/0", "/1")
        .hasSizeGreaterThan(40);
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void theBarestTextIsShortAndAscii(Format format) {
    AuditEntry entry =
        random(new Random(1)).toBuilder()
            .durationMicros(Long.MAX_VALUE)
            .erased(List.of("actorName", "resourceName", "details", "changes", "ip", "userAgent"))
            .build();

    assertThat(format.text(entry, text -> false))
        .contains(entry.id().toString())
        .matches("[ -~]{1,1199}");
  }

  @Property(tries = 40, seed = "20261224")
  void aCutEntryFitsIsValidAndListsExactlyWhatChanged(
      @ForAll long seed, @ForAll @IntRange(min = 1200, max = 20_000) int limit) {
    AuditEntry entry = random(new Random(seed));

    String json = Format.JSON_LINES.text(entry, within(limit));
    String ocsf = Format.OCSF.text(entry, within(limit));

    assertThat(List.of(json, ocsf)).allMatch(within(limit));
    assertThat(JsonTree.parse(ocsf)).isInstanceOf(Map.class);
    AuditEntry cut = EntryJson.parse(new String(json.getBytes(UTF_8), UTF_8));
    assertThat(cut.id()).isEqualTo(entry.id());
    assertThat(cut.truncated())
        .containsExactlyElementsOf(
            Stream.of(Field.values())
                .filter(field -> field != Field.TRUNCATED)
                .filter(
                    field -> !Objects.equals(FieldText.of(field, cut), FieldText.of(field, entry)))
                .map(Field::column)
                .toList());
  }

  private static Predicate<String> within(int bytes) {
    return text -> text.getBytes(UTF_8).length <= bytes;
  }

  private static Entry.Builder plain() {
    return Entry.builder(new UUID(1, 2), Instant.parse("2026-02-20T14:30:00Z"), "booking.updated")
        .actorName("Ada");
  }

  private static Map<String, Object> change(String path, Object after) {
    return Map.of("op", "add", "path", path, "after", after);
  }

  private static Entry random(Random random) {
    return plain()
        .tenant(text(random, 100))
        .actorId(text(random, 400))
        .actorName(text(random, 400))
        .action("a" + text(random, 199))
        .module(text(random, 100))
        .resourceType(text(random, 100))
        .resourceId(text(random, 400))
        .resourceName(text(random, 400))
        .detailsJson(
            JsonTree.write(
                Map.of("a", text(random, 5000), "b", List.of(1, Map.of(text(random, 50), true)))))
        .changesJson(
            JsonTree.write(
                IntStream.rangeClosed(0, random.nextInt(30))
                    .mapToObj(i -> change("/" + text(random, 30), List.of(text(random, 300))))
                    .toList()))
        .ip(text(random, 200))
        .userAgent(text(random, 1000))
        .requestId(text(random, 200))
        .credential(text(random, 200))
        .subject(text(random, 400))
        .impersonator(text(random, 400))
        .related(
            IntStream.rangeClosed(0, random.nextInt(32))
                .<RelatedResource>mapToObj(i -> new Related(text(random, 10), text(random, 40)))
                .toList())
        .changeset(text(random, 200))
        .build();
  }

  private static String text(Random random, int most) {
    int[] points =
        random
            .ints(1 + random.nextInt(most), 0, CHARACTERS.length)
            .map(i -> CHARACTERS[i])
            .toArray();
    return new String(points, 0, points.length);
  }
}
