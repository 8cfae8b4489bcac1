package dev.auditlog.cli.internal.command;

import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.Terminal;
import java.util.Map;
import java.util.Optional;

/**
 * What one run of a command works with.
 *
 * @param json whether the result is for a script
 */
public record Invocation(
    Terminal terminal, Map<String, String> environment, Secrets secrets, boolean json) {
  /** An environment variable, unless it is empty. */
  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  /** Prints a result in the form that was asked for, and returns the status for success. */
  public int result(String sentence, Map<String, ?> fields) {
    terminal.print(json ? Json.write(fields) : sentence);
    return Action.OK;
  }

  /** Prints a checkpoint or a proof, of which every character counts. */
  public int document(String text, Map<String, ?> fields) {
    if (json) {
      terminal.print(Json.write(fields));
    } else {
      terminal.printExactly(text);
    }
    return Action.OK;
  }

  /** Says something beside the result, in the command line's own terms. */
  public void note(String message) {
    terminal.note(secrets.hide(Rewording.of(message)));
  }
}
