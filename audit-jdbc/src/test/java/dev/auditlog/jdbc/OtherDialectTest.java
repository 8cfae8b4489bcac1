package dev.auditlog.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Row;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DatabaseMetaData;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A dialect from outside, with only the required methods, on an H2 database that it claims. */
class OtherDialectTest {
  private static final AtomicInteger USES = new AtomicInteger();

  public static final class Minimal implements Dialect {
    @Override
    public String name() {
      return "h2";
    }

    @Override
    public boolean accepts(DatabaseMetaData database) {
      return true;
    }

    @Override
    public String epochDay(String column, int offsetSeconds) {
      USES.incrementAndGet();
      return "FLOOR((EXTRACT(EPOCH FROM " + column + ") + " + offsetSeconds + ") / 86400)";
    }
  }

  /** As when a dialect for MySQL from before there was one here has the same folder as ours. */
  @Test
  void itGetsTheSchemaFileBesideItThoughOursHasThePath(@TempDir Path jar) throws IOException {
    String classFile = Minimal.class.getName().replace('.', '/') + ".class";
    String schemaFile = "db/audit-log/h2/V1__create_audit_tables.sql";
    put(jar, classFile, resource(classFile));
    put(
        jar,
        "META-INF/services/" + Dialect.class.getName(),
        Minimal.class.getName().getBytes(UTF_8));
    put(
        jar,
        schemaFile,
        (new String(resource(schemaFile), UTF_8) + "CREATE TABLE theirs (id INTEGER);")
            .getBytes(UTF_8));
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
            new URLClassLoader(new URL[] {jar.toUri().toURL()}, before) {
              @Override
              public Class<?> loadClass(String name) throws ClassNotFoundException {
                return name.equals(Minimal.class.getName())
                    ? findClass(name)
                    : super.loadClass(name);
              }
            };
        ScratchDatabase database = Engine.H2.create()) {
      Thread.currentThread().setContextClassLoader(loader);

      JdbcAuditStore.of(database.pool(1, true)).close();

      assertThat(database.count("theirs")).isZero();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private static byte[] resource(String path) throws IOException {
    try (InputStream in = OtherDialectTest.class.getResourceAsStream("/" + path)) {
      return in.readAllBytes();
    }
  }

  private static void put(Path jar, String path, byte[] content) throws IOException {
    Files.createDirectories(jar.resolve(path).getParent());
    Files.write(jar.resolve(path), content);
  }

  @Test
  void itIsPreferredAndWorksWithTheDefaults(@TempDir Path jar) throws IOException {
    Path services = Files.createDirectories(jar.resolve("META-INF/services"));
    Files.writeString(services.resolve(Dialect.class.getName()), Minimal.class.getName());
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, before);
        ScratchDatabase database = Engine.H2.create()) {
      Thread.currentThread().setContextClassLoader(loader);
      AuditStore store = JdbcAuditStore.of(database.pool(1, true));
      List<Row> rows = Rows.many(3);
      Rows.insert(store, rows.subList(0, 1));
      assertThat(Rows.insert(store, rows)).containsExactly(rows.get(0).id());
      Map<LocalDate, Long> days =
          store.query(entries -> entries.countByDay(Rows.EVERY, ZoneOffset.UTC));
      assertThat(days).isEqualTo(Map.of(LocalDate.of(2026, 2, 20), 3L));
      assertThat(USES).hasValue(1);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
