package dev.auditlog.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What the standard streams lead to.
 *
 * @param keyboard whether the input is a terminal
 * @param screen whether the output is one
 * @param errorScreen whether the error stream is one
 * @param pipe whether the output is known to be a pipe
 * @param charset the encoding of text for people
 */
public record Attachments(
    boolean keyboard, boolean screen, boolean errorScreen, boolean pipe, Charset charset) {
  static Attachments ofProcess() {
    Optional<Console> console = console();
    return new Attachments(
        isTerminal(0, console.isPresent()),
        isTerminal(1, console.isPresent()),
        isTerminal(2, console.isPresent()),
        target(1)
            .filter(name -> name.startsWith("pipe:") || name.startsWith("socket:"))
            .isPresent(),
        // A container's terminal has no locale, and is UTF-8 all the same.
        console.map(Console::charset).filter(charset -> !charset.equals(US_ASCII)).orElse(UTF_8));
  }

  /** Java tells only whether input and output both are terminals. Linux tells of each stream. */
  private static boolean isTerminal(int descriptor, boolean otherwise) {
    return target(descriptor)
        .map(name -> name.matches("/dev/(pts/|tty|console).*"))
        .orElse(otherwise);
  }

  private static Optional<String> target(int descriptor) {
    try {
      return Optional.of(Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString());
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }

  /** Java 22 to 24 give a console for redirected streams too, and add a method to tell. */
  private static Optional<Console> console() {
    return Optional.ofNullable(System.console())
        .filter(
            console -> {
              try {
                return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
              } catch (ReflectiveOperationException e) {
                return true;
              }
            });
  }
}
