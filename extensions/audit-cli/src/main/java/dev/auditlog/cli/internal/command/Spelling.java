package dev.auditlog.cli.internal.command;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the parts of an option's value. */
public final class Spelling {
  private Spelling() {}

  /** The constant of this name, in any case and with any punctuation: actorId, actor-id. */
  public static <E extends Enum<E>> E constant(Class<E> type, String name, String option) {
    E[] all = type.getEnumConstants();
    return Stream.of(all)
        .filter(each -> letters(each.name()).equalsIgnoreCase(letters(name)))
        .findAny()
        .orElseThrow(
            () ->
                new Refusal(
                    option
                        + " does not know '"
                        + name
                        + "'. Use one of "
                        + Stream.of(all)
                            .map(each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                            .collect(Collectors.joining(", "))
                        + "."));
  }

  /** Names the option without any value that is attached to it, which may be a secret. */
  public static String unknownOption(String argument) {
    String name =
        argument.startsWith("--")
            ? argument.split("[=\\s]", 2)[0]
            : argument.substring(0, Math.min(2, argument.length()));
    return "There is no option "
        + name
        + "."
        + (name.matches("--(password|signing-key|master-key)")
            ? " A secret comes from a file: use " + name + "-file."
            : "");
  }

  private static String letters(String name) {
    return name.replaceAll("[-_ ]", "");
  }
}
