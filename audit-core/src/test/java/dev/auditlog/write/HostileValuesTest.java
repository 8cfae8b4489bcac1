package dev.auditlog.write;

import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.json;
import static dev.auditlog.write.Drafts.map;
import static dev.auditlog.write.Drafts.nested;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.auditlog.entry.AuditEntry;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class HostileValuesTest {
  private record Pair(Object first, Object second) {}

  private record Person(String name, List<Person> friends) {}

  @JsonPropertyOrder(alphabetic = true)
  static final class Fragile {
    public String getA() {
      throw new IllegalStateException("hunter2");
    }

    public List<String> getB() {
      return new AbstractList<>() {
        @Override
        public String get(int index) {
          throw new NoClassDefFoundError("hunter2");
        }

        @Override
        public int size() {
          return 1;
        }
      };
    }

    public int getC() {
      return 3;
    }
  }

  static final class Mirror {
    @JsonValue
    Object value() {
      return new Mirror();
    }
  }

  @Test
  void aCycleLeavesAMarkerAndARepeatIsNoCycle() {
    List<Object> shared = List.of(1);
    Map<Object, Object> map = map("a", shared);
    map.put("self", map);
    map.put("b", shared);
    assertThat(cut(map).detailsJson()).isEqualTo(json("{'a':[1],'self':'[cycle]','b':[1]}"));

    Person ada = new Person("Ada", new ArrayList<>());
    ada.friends().addAll(List.of(ada, new Person("Bo", List.of())));
    assertThat(cut(ada).detailsJson())
        .isEqualTo(json("{'name':'Ada','friends':['[cycle]',{'name':'Bo','friends':[]}]}"));
  }

  @Test
  void whatThrowsCostsOnlyItselfAndShowsNoMessage() {
    assertThat(cut(new Fragile()).detailsJson())
        .isEqualTo(
            json(
                "{'a':'[unreadable: java.lang.IllegalStateException]','b':'[unreadable: java.lang.NoClassDefFoundError]','c':3}"));
    assertThat(cut(new Pair(new Mirror(), 2)).detailsJson())
        .isEqualTo(json("{'first':'[unreadable: java.lang.StackOverflowError]','second':2}"));
  }

  @Test
  void usesUpNoStreamAndRevealsNoKey() {
    Iterator<Integer> iterator = List.of(1).iterator();
    AuditEntry entry = cut(new Pair(iterator, new SecretKeySpec(new byte[16], "AES")));

    assertThat(iterator).hasNext();
    assertThat(entry.details().values())
        .allMatch(value -> value.toString().startsWith("[unreadable: java"));
  }

  @Test
  void anEndlessIterableCostsOnlyItsTail() {
    Iterable<String> endless = () -> Stream.generate(() -> "x".repeat(500)).iterator();
    Map<String, Object> details = cut(new Pair(endless, map("kept", true))).details();

    List<?> items = (List<?>) details.get("first");
    assertThat(items.size()).isGreaterThan(2000);
    assertThat(items.get(0)).isEqualTo("x".repeat(500));
    assertThat(items.get(items.size() - 1)).isEqualTo("[truncated]");
    assertThat(details.get("second")).isEqualTo(Map.of("kept", true));
  }

  @Test
  void aGraphThatDoublesAtEachLevelEnds() {
    Object graph = "x".repeat(1000);
    for (int i = 0; i < 50; i++) {
      graph = List.of(graph, graph);
    }
    assertThat(cut(map("graph", graph, "kept", 1)).details().get("kept")).isEqualTo(1);
  }

  @Test
  void hugeValuesShareTheRoomAndSmallOnesStayWhole() {
    Map<String, Object> details =
        cut(map(
                "a",
                "😀".repeat(600_000),
                "k".repeat(2_000_000),
                1,
                "b",
                "\0".repeat(300_000),
                "bytes",
                new byte[2_000_000],
                "last",
                "kept"))
            .details();

    assertThat(details.keySet()).containsExactly("a", "b", "bytes", "last", "[truncated]");
    assertThat((String) details.get("a")).hasSizeGreaterThan(250_000).endsWith("😀[truncated]");
    assertThat((String) details.get("bytes")).startsWith("[2000000 bytes, SHA-256 ");
    assertThat(details.get("last")).isEqualTo("kept");
  }

  @Test
  void theLimitIsExactlyOneMebibyteOfUtf8() {
    String fits = "é".repeat(((1 << 20) - "{'a':''}".length()) / 2);
    assertThat(built(event().detail("a", fits)).truncated()).isEmpty();
    assertThat(cut(map("a", fits + "x")).detailsJson()).endsWith("é[truncated]\"}");
  }

  @Test
  void nestingStopsAtSixtyFourLevels() {
    assertThat(built(event().details(nested(64, 1))).truncated()).isEmpty();
    assertThat(built(event().detail("a", nested(64, 1))).truncated()).containsExactly("details");
    Object records = 1;
    for (int i = 0; i < 20_000; i++) {
      records = new Pair(records, i);
    }
    assertThat(cut(records).details().get("second")).isEqualTo(19_999);
    assertThat(cut(nested(20_000, 1)).detailsJson()).contains("[too deep]");
    assertThat(
            built(event().detailsJson("[".repeat(20_000) + "]".repeat(19_999) + ",1]"))
                .detailsJson())
        .contains("[too deep]")
        .endsWith("],1]");
  }

  private static AuditEntry cut(Object details) {
    AuditEntry entry = built(event().details(details));
    assertThat(entry.truncated()).containsExactly("details");
    return entry;
  }
}
