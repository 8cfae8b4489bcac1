package dev.auditlog.cli.internal;

import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.Spelling;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words a mistake in the arguments. It repeats no stray value, since that may be a password. */
final class Usage {
  private Usage() {}

  static Refusal refusal(ParameterException misuse) {
    CommandLine command = misuse.getCommandLine();
    String help =
        " See \""
            + (command.getParent() == null ? "" : command.getCommandName() + " ")
            + "--help\".";
    return new Refusal(fault(misuse) + help);
  }

  private static String fault(ParameterException misuse) {
    if (misuse instanceof UnmatchedArgumentException stray && !stray.getUnmatched().isEmpty()) {
      String first = stray.getUnmatched().get(0);
      if (first.startsWith("-")) {
        return Spelling.unknownOption(first)
            + (misuse.getCommandLine().getParent() == null
                ? " A command's options come after its name."
                : "");
      }
      if (misuse.getCommandLine().getParent() != null) {
        return "There is an argument too many. Put quotes around a value with spaces.";
      }
      List<String> near = stray.getSuggestions();
      return "There is no such command."
          + (near.isEmpty() ? "" : " Did you mean " + near.get(0).replaceFirst(".* ", "") + "?");
    }
    return String.valueOf(misuse.getMessage())
            .replaceFirst("(?s) but found .*| \\(java\\..*", "")
            .replaceFirst("is not an? (long|int)$", "is no whole number")
            .replaceFirst("positional parameter at index \\S+ \\((\\S+)\\)", "$1")
        + ".";
  }
}
