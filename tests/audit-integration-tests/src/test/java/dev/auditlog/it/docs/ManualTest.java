package dev.auditlog.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the code: its Java is code that tests run, and its links lead somewhere. */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Pattern JAVA_BLOCK = Pattern.compile("(?ms)^ *```java\\R(.*?)^ *```");
  private static final Pattern IMPORT = Pattern.compile("import ([\\w.]+)\\.(\\w+);");
  private static final Pattern CODE = Pattern.compile("(?s)```.*?```|`[^`\\n]*`");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

  private static final Pattern OUR_VERSION =
      Pattern.compile(
          "(?:dev\\.auditlog:audit-[a-z-]+:|audit-[a-z-]+</artifactId>\\s*<version>)([0-9.]+)");

  private static List<String> sources;

  static Stream<Path> pages() throws IOException {
    return files(".md").stream().map(ROOT::relativize);
  }

  @BeforeAll
  static void readTestedSources() throws IOException {
    sources =
        files(".java").stream()
            .map(ROOT::relativize)
            .filter(
                file ->
                    file.startsWith("audit-examples")
                        || file.toString().replace('\\', '/').contains("/src/test/"))
            .map(file -> unindented(read(file)))
            .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachJavaBlockIsACopyOfTestedCode(Path page) {
    assertThat(JAVA_BLOCK.matcher(read(page)).results().map(block -> block.group(1)))
        .filteredOn(block -> sources.stream().noneMatch(source -> isCopyOf(source, block)))
        .isEmpty();
  }

  /** A block may open with some of its source's imports. */
  private static boolean isCopyOf(String source, String block) {
    Predicate<String> heading = line -> line.isBlank() || line.strip().startsWith("import ");
    return block.lines().takeWhile(heading).allMatch(line -> hasImport(source, line.strip()))
        && source.contains(
            unindented(block.lines().dropWhile(heading).collect(Collectors.joining("\n"))));
  }

  /** A source needs none for a class of its own package, but the reader does. */
  private static boolean hasImport(String source, String line) {
    Matcher parts = IMPORT.matcher(line);
    return source.contains(line)
        || (parts.matches()
            && source.contains("package " + parts.group(1) + ";")
            && source.contains(parts.group(2)));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachLinkResolves(Path page) {
    LINK.matcher(CODE.matcher(read(page)).replaceAll(""))
        .results()
        .forEach(
            link -> {
              Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
              assertThat(ROOT.resolve(target)).exists();
              if (!link.group(2).isEmpty()) {
                assertThat(
                        read(target)
                            .lines()
                            .filter(line -> line.startsWith("#"))
                            .map(ManualTest::anchor))
                    .contains(link.group(2));
              }
            });
  }

  private static String anchor(String heading) {
    return heading
        .replaceFirst("#+ ", "")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N} _-]", "")
        .replace(' ', '-');
  }

  private static String unindented(String code) {
    return code.lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
  }

  /** Stays out of the build's folders, in which other modules may be writing. */
  private static List<Path> files(String ending) throws IOException {
    List<Path> found = new ArrayList<>();
    Deque<Path> folders = new ArrayDeque<>(List.of(ROOT));
    while (!folders.isEmpty()) {
      try (Stream<Path> inside = Files.list(folders.pop())) {
        for (Path path : inside.toList()) {
          if (path.toString().endsWith(ending)) {
            found.add(path);
          } else if (Files.isDirectory(path)
              && !path.endsWith(".git")
              && !path.endsWith("target")) {
            folders.push(path);
          }
        }
      }
    }
    return found;
  }

  private static String read(Path file) {
    try {
      return Files.readString(ROOT.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachDependencyHasTheProjectsVersion(Path page) {
    assertThat(OUR_VERSION.matcher(read(page)).results().map(version -> version.group(1)))
        .allMatch(System.getProperty("project.version")::equals);
  }
}
