package dev.auditlog.write;

import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.map;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.auditlog.annotation.AuditSecret;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.JsonTree;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What holds for any values: changes lead from before to after, and no secret is stored. */
class CapturePropertiesTest {
  private static final String MARKER = "Zq9Xk7";

  private record Hidden(String name, @JsonIgnore Object kept) {}

  private record Annotated(@AuditSecret Object note) {}

  private record Box(Object content) {}

  @Property(tries = 400, seed = "20260220")
  void changesTurnBeforeIntoAfter(@ForAll long seed) {
    Random random = new Random(seed);
    List<Object> before = list(random, 2);
    Object after = edited(before, random);
    Object patched = map("", Changes.copy(before));
    built(event().changes(before, after)).changes().forEach(each -> Changes.apply(each, patched));
    assertThat(patched).isEqualTo(map("", after));
  }

  @Property(tries = 200, seed = "20260220")
  void thereAreNoMoreChangesThanInsertionsAndRemovals(@ForAll long seed) {
    Random random = new Random(seed);
    int kinds = 2 + random.nextInt(50);
    List<Integer> before = random.ints(100, 0, kinds).boxed().toList();
    List<Integer> after = new ArrayList<>(before);
    int edits = random.nextInt(12);
    for (int i = 0; i < edits; i++) {
      if (random.nextBoolean()) {
        after.remove(random.nextInt(after.size()));
      } else {
        after.add(random.nextInt(after.size()), random.nextInt(kinds));
      }
    }
    assertThat(Changes.changes(before, after)).hasSizeLessThanOrEqualTo(edits);
  }

  @Property(tries = 1000, seed = "20260220")
  void aSecretIsNowhereInTheEntry(@ForAll long seed) {
    Object before = holding(MARKER + "old", new Random(seed));
    Object after = holding(MARKER + "new", new Random(seed));
    AuditEntry changed =
        built(event().details(after).detail("again", before).changes(before, after));
    assertThat(changed.toJson()).doesNotContain(MARKER);
    assertThat(changed.changes()).isNotEmpty();
    assertThat(built(event().changes(null, after)).toJson()).doesNotContain(MARKER);
  }

  @Property(tries = 2000, seed = "20260220")
  void aStoredTextIsItsOwnStoredForm(@ForAll long seed) {
    Random random = new Random(seed);
    String[] pieces =
        ("password|name|value|a|true|=|:|\"|'|\\|&|;|,| |\n|{|}|[|]|?|@|://|%3D|%22|%26|Bearer |eyJa.b.c"
                + "|\"token\":|\"name\":\"pin\"|\"value\":|[REDACTED]")
            .split("\\|");
    String text =
        random
            .ints(random.nextInt(14), 0, pieces.length)
            .mapToObj(i -> pieces[i])
            .collect(Collectors.joining());
    Object stored = event().detail("v", text).build().details().get("v");
    assertThat(event().detail("v", stored).build().details().get("v")).as(text).isEqualTo(stored);
  }

  private static Object holding(String secret, Random random) {
    String name =
        pick(
            random,
            "password",
            "apiKey",
            "bind_pass",
            "client.secret.rotated",
            "JSESSIONID",
            "cardNo",
            "sshKey");
    Object value =
        random.nextBoolean() ? inText(name, secret, random) : inTree(name, secret, random);
    for (int level = random.nextInt(4); level > 0; level--) {
      value =
          pick(
              random,
              List.of("x", value),
              map("in", value, "n", 1),
              new Box(value),
              Optional.of(value),
              Set.of(value));
    }
    return value;
  }

  private static Object inTree(String name, String secret, Random random) {
    return pick(
        random,
        map(name, secret),
        map(name, map(secret, List.of(secret))),
        map("name", name, "value", secret),
        map("Value", List.of(secret), "Key", name),
        map(map(name, secret), 1),
        map(inText(name, secret, random), 1),
        new Hidden("n", secret),
        new Annotated(new Box(secret)),
        map(new Annotated(secret), 1));
  }

  private static String inText(String name, String secret, Random random) {
    String text =
        pick(
            random,
            "https://ada:" + secret + "@example.com/a",
            "https://example.com/a?n=1&" + name + "=" + secret + "&m=2",
            name + "=" + secret,
            "a=1&" + name + "=" + URLEncoder.encode(" &\"" + secret, UTF_8),
            JsonTree.write(map("n", 1, name, "\"}, " + secret)),
            JsonTree.write(map(name, List.of(map("a", secret)))),
            JsonTree.write(map("name", name, "value", secret)),
            JsonTree.write(map("value", secret, "name", name)),
            "Bearer " + secret,
            "Authorization: Basic " + secret,
            "eyJhbGciOiJub25lIn0." + secret + ".",
            "-----BEGIN PRIVATE KEY-----\n" + secret + "\n-----END PRIVATE KEY-----");
    for (int layer = random.nextInt(4); layer > 0; layer--) {
      text =
          pick(
              random,
              "Got " + text + " from ada",
              JsonTree.write(map("body", text, "n", 1)),
              "https://example.org/?next=" + URLEncoder.encode(text, UTF_8) + "&n=1");
    }
    return text;
  }

  private static List<Object> list(Random random, int depth) {
    List<Object> items = new ArrayList<>();
    for (int i = random.nextInt(9); i > 0; i--) {
      items.add(item(random, depth));
    }
    return items;
  }

  private static Object item(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 6)) {
      case 0 -> random.nextInt(3);
      case 1 -> pick(random, "a", "b", null);
      case 2 -> list(random, depth - 1);
      case 3 -> map("v", item(random, depth - 1));
      default -> map("id", random.nextInt(30), "v", item(random, depth - 1));
    };
  }

  private static Object edited(Object value, Random random) {
    if (value instanceof Map<?, ?> members) {
      Map<Object, Object> copy = new LinkedHashMap<>(members);
      copy.put("v", edited(members.get("v"), random));
      return copy;
    } else if (value instanceof List<?> items) {
      List<Object> copy = new ArrayList<>();
      for (Object item : items) {
        int place = random.nextInt(5) == 0 ? random.nextInt(copy.size() + 1) : copy.size();
        switch (random.nextInt(8)) {
          case 0 -> copy.addAll(list(random, 1));
          case 1 -> {}
          default -> copy.add(place, edited(item, random));
        }
      }
      return copy;
    }
    return random.nextInt(4) == 0 ? item(random, 1) : value;
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
