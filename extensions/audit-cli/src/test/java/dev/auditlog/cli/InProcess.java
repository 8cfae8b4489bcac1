package dev.auditlog.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.cli.internal.CommandRunner;
import dev.auditlog.cli.internal.terminal.Attachments;
import dev.auditlog.cli.internal.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;

/** Runs commands in the test's JVM, which is quick enough to try many cases. */
final class InProcess extends Cli {
  /** Whether the streams count as a terminal's. */
  boolean terminal;

  @Override
  Result runWithInput(String input, Object... arguments) {
    return runInto(new ByteArrayOutputStream(), input, arguments);
  }

  /** The result has the output only if the stream is a {@link ByteArrayOutputStream}. */
  Result runInto(OutputStream out, String input, Object... arguments) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal streams =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            err,
            new Attachments(terminal, terminal, terminal, false, UTF_8));
    int status =
        new CommandRunner(streams, environment).run(texts(arguments).toArray(String[]::new));
    return new Result(
        status,
        out instanceof ByteArrayOutputStream bytes ? bytes.toString(UTF_8) : "",
        err.toString(UTF_8));
  }
}
