package dev.auditlog.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;

/** The library's schema files, for tests that run them as an operator would. */
public enum SchemaFile {
  V1("V1__create_audit_tables.sql"),
  V2("V2__add_fields_and_totals.sql");

  private final String name;

  SchemaFile(String name) {
    this.name = name;
  }

  public String forPostgres() {
    return text(Engine.POSTGRESQL);
  }

  public String[] statements(Engine engine) {
    return text(engine).replaceAll("(?m)^--.*$", "").strip().split("(?m);$");
  }

  private String text(Engine engine) {
    try (InputStream in =
        SchemaFile.class.getResourceAsStream(
            "/db/audit-log/" + engine.name().toLowerCase(Locale.ROOT) + "/" + name)) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
