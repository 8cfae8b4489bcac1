package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Row;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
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
