package dev.auditlog.it.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Gives tests the manual's own commands to run. */
final class Manual {
  private Manual() {}

  /** The command that begins so, with the indented lines that continue it. */
  static String command(String page, String start) throws IOException {
    String manual = Files.readString(Path.of(System.getProperty("project.root"), "docs", page));
    return Pattern.compile("(?m)^" + start + " .*\n( .*\n)*")
        .matcher(manual)
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }
}
