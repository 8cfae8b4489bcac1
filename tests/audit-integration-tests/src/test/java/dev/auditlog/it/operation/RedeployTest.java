package dev.auditlog.it.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.AuditLogger;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

/** The library in an application server: several copies in one JVM, which come and go. */
@Tag("faults")
class RedeployTest {
  @TempDir Path directory;

  /** An application, as another class loader runs it. */
  public static final class Application implements BiFunction<String, Path, AutoCloseable> {
    record Booking(String guest, List<Integer> nights, Instant at) {}

    @Override
    public AutoCloseable apply(String url, Path journal) {
      AuditLogger audit =
          AuditLogger.builder(JdbcAuditStore.connect(url))
              .journal(journal)
              .signWith(SigningKey.generate("example.com/audit"))
              .encrypt(MasterKey.of("m1", new byte[32]), EncryptedField.IP)
              .onCheckpoint(checkpoint -> {})
              .build();
      Booking booking = new Booking("Ada", List.of(1, 2), Instant.EPOCH);
      audit.event("booked").ip("::1").details(booking).changes(null, booking).log();
      audit.event("paid").logAsync().join();
      assertThat(audit.query().page(1, 10).entries().get(1).details()).containsKey("guest");
      assertThat(audit.ledger().verify().intact()).isTrue();
      return audit;
    }
  }

  /** Uses a record, and nothing of the library. */
  public static final class Bystander implements Runnable {
    record Sample(Object any, String text, int small, long large, boolean flag) {}

    @Override
    public void run() {
      Sample sample = new Sample(1, "a", 2, 3, true);
      assertThat(
              sample.equals(new Sample(1, "a", 2, 3, true)) + sample.toString() + sample.hashCode())
          .startsWith("trueSample");
    }
  }

  @ParameterizedTest
  @Engines
  void theClassLoaderIsCollectedAfterClose(Engine engine) throws Exception {
    try (ScratchDatabase database = engine.create()) {
      // Drivers start threads and fill caches at their first use, which is the server's affair.
      JdbcAuditStore.connect(database.url()).close();
      WeakReference<ClassLoader> loader = deployAndUndeploy(database.url());
      // Java 17 itself keeps the last record class that it made these methods for, until the next
      // one.
      try (URLClassLoader other = applicationLoader()) {
        ((Runnable) other.loadClass(Bystander.class.getName()).getConstructor().newInstance())
            .run();
      }

      OnEachDatabase.eventually(
          () -> {
            System.gc();
            return loader.get() == null;
          });
    }
  }

  @Test
  void aSecondOwnerThatIsRefusedLeavesTheFirstItsLock() throws Exception {
    try (ScratchDatabase database = Engine.H2.create();
        URLClassLoader first = applicationLoader();
        URLClassLoader second = applicationLoader();
        AutoCloseable owner = start(first, database.url())) {
      assertThatThrownBy(() -> start(second, database.url())).hasMessageContaining("in use");

      try (ChildJvm rival =
          new ChildJvm(
              Path.of(System.getProperty("java.home")),
              directory,
              RedeployTest.class,
              List.of(directory.resolve("journal").toString()))) {
        rival.await("journal", 1);
        assertThat(rival.said("journal").get(0)).contains("in use by another process");
      }
    }
  }

  /** Tries to take a journal directory. */
  public static void main(String[] arguments) {
    ChildJvm.say(
        "journal",
        catchThrowable(
            () ->
                AuditLogger.builder(JdbcAuditStore.inMemory())
                    .journal(Path.of(arguments[0]))
                    .build()));
  }

  private WeakReference<ClassLoader> deployAndUndeploy(String url) throws Exception {
    try (URLClassLoader loader = applicationLoader()) {
      start(loader, url).close();
      return new WeakReference<>(loader);
    }
  }

  @SuppressWarnings("unchecked")
  private AutoCloseable start(ClassLoader loader, String url) throws Exception {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      Object application =
          loader.loadClass(Application.class.getName()).getConstructor().newInstance();
      return ((BiFunction<String, Path, AutoCloseable>) application)
          .apply(url, directory.resolve("journal"));
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  /** Has its own copy of the library and of what that brings, and shares the drivers. */
  private static URLClassLoader applicationLoader() throws IOException {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    ClassLoader server =
        new ClassLoader(RedeployTest.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.matches(
                "(dev\\.auditlog|com\\.fasterxml|org\\.jdbi|io\\.leangen|com\\.zaxxer)\\..*")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    return new URLClassLoader(path.toArray(URL[]::new), server);
  }
}
