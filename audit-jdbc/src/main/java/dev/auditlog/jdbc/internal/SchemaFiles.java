package dev.auditlog.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.jdbc.Dialect;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a dialect's schema files, and puts one log's names into them. */
record SchemaFiles(Dialect dialect, TableNames names) {
  private static final Pattern NAME = Pattern.compile("\\b" + Schema.DEFAULT_PREFIX + "(\\w*)");
  private static final Pattern END_OF_STATEMENT = Pattern.compile("(?m);\\s*$");

  String folder() {
    return "db/audit-log/" + dialect.name() + "/";
  }

  String text(String file) {
    return NAME.matcher(read(folder() + file))
        .replaceAll(name -> Matcher.quoteReplacement(renamed(name.group(1))));
  }

  List<String> statements(String file) {
    return END_OF_STATEMENT
        .splitAsStream(text(file).replaceAll("(?m)^--.*$", ""))
        .map(String::strip)
        .filter(statement -> !statement.isEmpty())
        .toList();
  }

  /** An index goes into its table's schema, and most databases refuse to be told so. */
  private String renamed(String name) {
    return TableShapes.isTable(name) || name.equals("entry_future")
        ? names.qualified(name)
        : names.bare(name);
  }

  private String read(String path) {
    try {
      URL file = find(path);
      if (file == null) {
        throw new InvalidArgumentException(
            "The schema file " + path + " is not on the class path.");
      }
      URLConnection connection = file.openConnection();
      // A cached jar would stay open after the application has been undeployed.
      connection.setUseCaches(false);
      try (InputStream in = connection.getInputStream()) {
        return new String(in.readAllBytes(), UTF_8);
      }
    } catch (IOException e) {
      throw new AuditException("The schema file " + path + " cannot be read. Check the jar.", e);
    }
  }

  /**
   * Two jars may have the path, as this one and an older dialect for MySQL do. Each gets its own.
   */
  private @Nullable URL find(String path) throws IOException {
    Class<?> type = dialect.getClass();
    ClassLoader loader = type.getClassLoader();
    String classFile = type.getName().replace('.', '/') + ".class";
    Set<String> besideClass = new HashSet<>();
    loader
        .resources(classFile)
        .forEach(each -> besideClass.add(each.toString().replace(classFile, path)));
    for (URL each : Collections.list(loader.getResources(path))) {
      if (besideClass.contains(each.toString())) {
        return each;
      }
    }
    return type.getResource("/" + path);
  }
}
