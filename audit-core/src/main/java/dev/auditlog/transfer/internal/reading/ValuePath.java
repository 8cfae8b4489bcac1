package dev.auditlog.transfer.internal.reading;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where in a record a value is.
 *
 * @param text as the mapping gave it
 * @param steps the names on the way to it
 * @param folded the same, as they are compared where none matches exactly
 */
public record ValuePath(String text, List<String> steps, List<String> folded) {
  /** The record itself. */
  public static final ValuePath RECORD = new ValuePath("", List.of(), List.of());

  public static ValuePath of(String text) {
    List<String> steps =
        text.startsWith("/")
            ? Arrays.stream(text.substring(1).split("/", -1))
                .map(step -> step.replace("~1", "/").replace("~0", "~"))
                .toList()
            : List.of(text);
    return new ValuePath(text, steps, steps.stream().map(ValuePath::fold).toList());
  }

  public ValuePath child(String name) {
    return ofSteps(Stream.concat(steps.stream(), Stream.of(name)).toList());
  }

  public ValuePath parent() {
    return ofSteps(steps.subList(0, steps.size() - 1));
  }

  private static ValuePath ofSteps(List<String> steps) {
    return new ValuePath(
        steps.stream()
            .map(step -> "/" + step.replace("~", "~0").replace("/", "~1"))
            .collect(Collectors.joining()),
        steps,
        steps.stream().map(ValuePath::fold).toList());
  }

  /** A name without its case, spacing and punctuation, unless it is nothing but those. */
  public static String fold(String name) {
    StringBuilder letters = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (Character.isLetterOrDigit(c) || Character.isSurrogate(c)) {
        letters.append(Character.toLowerCase(Character.toUpperCase(c)));
      }
    }
    return letters.isEmpty() ? name : letters.toString();
  }
}
