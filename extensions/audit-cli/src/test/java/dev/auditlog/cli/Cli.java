package dev.auditlog.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs commands, with an environment of the test's own. */
abstract class Cli {
  final Map<String, String> environment = new HashMap<>();

  /** Each argument counts as its text. */
  final Result run(Object... arguments) {
    return runWithInput("", arguments);
  }

  abstract Result runWithInput(String input, Object... arguments);

  static List<String> texts(Object... arguments) {
    return Stream.of(arguments).map(String::valueOf).toList();
  }
}
