package dev.auditlog.benchmarks;

import dev.auditlog.testbed.Engine;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What to run, from the {@code bench.*} system properties.
 *
 * @param round how long one contender writes in one round
 * @param entries the size of the large log on PostgreSQL
 * @param otherEntries its size on the other databases
 */
record Options(
    List<Engine> databases,
    Set<Part> rows,
    int rounds,
    Duration round,
    int entries,
    int otherEntries,
    Duration soak) {
  /** The groups of rows that can be run alone. */
  enum Part {
    LOG1,
    LOG16,
    BULK,
    LOGIN,
    FAR,
    FOLLOW,
    CALLER,
    CAPTURE,
    START,
    SCROLL,
    COUNT,
    VERIFY,
    DISK,
    PURGE,
    HEAP,
    SOAK,
    YEARS,
    QUESTIONS,
    VIEWER,
    UPKEEP,
    ENTITIES
  }

  static Options fromProperties() {
    List<Engine> reachable =
        Stream.of(Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.SQLITE, Engine.H2)
            .filter(Engine.available()::contains)
            .toList();
    List<Part> usual =
        List.copyOf(
            EnumSet.complementOf(
                EnumSet.of(
                    Part.SOAK,
                    Part.YEARS,
                    Part.QUESTIONS,
                    Part.VIEWER,
                    Part.UPKEEP,
                    Part.ENTITIES)));
    return new Options(
        choice("databases", reachable, reachable),
        Set.copyOf(choice("rows", List.of(Part.values()), usual)),
        (int) number("rounds", 1, 5),
        Duration.ofMillis((long) (1000 * number("seconds", 0.01, 1))),
        (int) number("entries", 1000, 2_000_000),
        (int) number("otherEntries", 1000, 64_000),
        Duration.ofSeconds((long) (60 * number("soakMinutes", 1, 10))));
  }

  boolean has(Part... any) {
    return Stream.of(any).anyMatch(rows::contains);
  }

  private static <E extends Enum<E>> List<E> choice(String name, List<E> possible, List<E> usual) {
    String text = System.getProperty("bench." + name, "");
    if (text.isBlank()) {
      return usual;
    }
    return Stream.of(text.split(","))
        .map(
            word ->
                possible.stream()
                    .filter(each -> each.name().equalsIgnoreCase(word.strip()))
                    .findAny()
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(
                                "bench."
                                    + name
                                    + " takes "
                                    + possible
                                    + " here, not "
                                    + word
                                    + ".")))
        .toList();
  }

  private static double number(String name, double least, double usual) {
    String text = System.getProperty("bench." + name, "");
    if (text.isBlank()) {
      return usual;
    }
    if (!text.matches("\\d+(\\.\\d+)?") || Double.parseDouble(text) < least) {
      throw new IllegalArgumentException(
          "bench." + name + " must be a number, at least " + least + ".");
    }
    return Double.parseDouble(text);
  }
}
