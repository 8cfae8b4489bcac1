package dev.auditlog.write;

import static dev.auditlog.write.Changes.changes;
import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.map;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.auditlog.annotation.AuditId;
import dev.auditlog.entry.AuditEntry;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ListChangesTest {
  private record Guest(Integer id, String name) {}

  private record Seat(@AuditId String row, @AuditId int number, int id) {}

  private record Entity(@Id @JsonProperty("no") long number, String name) {}

  private record Account(@AuditId @JsonIgnore int serial, String password) {}

  private record Tag(String name) {}

  private static final Guest ANA = new Guest(1, "Ana");
  private static final Guest BO = new Guest(2, "Bo");
  private static final Guest CY = new Guest(3, "Cy");
  private static final Guest DI = new Guest(4, "Di");

  @Test
  void nobodyIsRenamedWhenOneLeavesAndAnotherComes() {
    assertThat(changes(List.of(ANA, BO, CY), List.of(BO, CY, DI)))
        .containsExactly("REMOVE /0 {id=1, name=Ana} null", "ADD /2 null {id=4, name=Di}");
    assertThat(changes(List.of(ANA), List.of(DI)))
        .containsExactly("REMOVE /0 {id=1, name=Ana} null", "ADD /0 null {id=4, name=Di}");
    assertThat(changes(List.of(ANA, BO), List.of(new Guest(2, "Bob"))))
        .containsExactly("REMOVE /0 {id=1, name=Ana} null", "REPLACE /0/name Bo Bob");
  }

  @Test
  void itemsAreAlignedByAuditIdJpaIdAnIdMemberOrEquality() {
    assertThat(
            changes(
                List.of(new Seat("A", 1, 7), new Seat("A", 2, 8)), List.of(new Seat("A", 2, 7))))
        .containsExactly("REMOVE /0 {row=A, number=1, id=7} null", "REPLACE /0/id 8 7");
    assertThat(
            changes(List.of(new Entity(1, "a"), new Entity(2, "b")), List.of(new Entity(2, "a"))))
        .map(change -> change.substring(0, 11))
        .containsExactly("REMOVE /0 {", "REPLACE /0/");
    assertThat(changes(List.of(map("id", 1), map("id", 2, "n", 1)), List.of(map("id", 2, "n", 2))))
        .containsExactly("REMOVE /0 {id=1} null", "REPLACE /0/n 1 2");
    assertThat(changes(List.of(new Tag("a"), new Tag("b")), List.of(new Tag("b"), new Tag("c"))))
        .containsExactly("REMOVE /0 {name=a} null", "ADD /1 null {name=c}");
  }

  @Test
  void anIdThatIsMissingOrRepeatsIsNone() {
    assertThat(changes(List.of(new Guest(null, "a")), List.of(new Guest(null, "b"))))
        .containsExactly("REPLACE /0/name a b");
    assertThat(changes(List.of(new Guest(1, "a"), ANA), List.of(ANA)))
        .containsExactly("REMOVE /0 {id=1, name=a} null");
  }

  @Test
  void aSecretThatChangesInAMovedItemStillShows() {
    Account second = new Account(2, "b");
    Account third = new Account(3, "c");
    assertThat(
            changes(
                List.of(new Account(1, "old"), second, third),
                List.of(second, third, new Account(1, "new"))))
        .map(change -> change.replaceAll(" ([\\[{]|null).*", ""))
        .containsExactly("REPLACE /0/password", "REMOVE /0", "ADD /2");
  }

  @Test
  void anEditMovesNoItemOfASet() {
    record Named(String name, int id) {}
    assertThat(
            changes(
                Set.of(new Named("a", 1), new Named("b", 2)),
                Set.of(new Named("z", 1), new Named("b", 2))))
        .containsExactly("REPLACE /0/name a z");
  }

  @Test
  void twoEditsInAHundredTextsAreTwoChanges() {
    List<String> after = texts(100);
    after.remove(5);
    after.add(90, "new");
    assertThat(changes(texts(100), after)).containsExactly("REMOVE /5 t5 null", "ADD /90 null new");
  }

  @Test
  void editsAmongRepeatedItemsStayInPlace() {
    assertThat(changes(List.of(0, 1, 1, 0, 0, 1), List.of(1, 1, 1, 0, 0, 0)))
        .containsExactly("REPLACE /0 0 1", "REPLACE /5 1 0");
  }

  @Test
  void thousandsOfEditsInALongListAreJustThose() {
    List<String> after = new ArrayList<>();
    for (int i = 0; i < 50_000; i++) {
      if (i % 20 != 0) {
        after.add("t" + i);
      }
      if (i % 20 == 10) {
        after.add("new" + i);
      }
    }
    assertThat(changes(texts(50_000), after))
        .hasSize(5000)
        .noneMatch(change -> change.startsWith("REPLACE"));
  }

  @Test
  void listsTooLongToReadAreStillAligned() {
    List<Guest> before = IntStream.range(0, 200_000).mapToObj(i -> new Guest(i, "Ana")).toList();
    AuditEntry entry = built(event().changes(before, before.subList(1, before.size())));
    assertThat(entry.changes())
        .map(Changes::describe)
        .containsExactly("REMOVE /0 {id=0, name=Ana} null");
    assertThat(entry.truncated()).containsExactly("changes");
  }

  private static List<String> texts(int count) {
    return new ArrayList<>(IntStream.range(0, count).mapToObj(i -> "t" + i).toList());
  }
}
