package dev.auditlog.it.faults;

import dev.auditlog.AuditLogger;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.DatabaseServer;
import dev.auditlog.testbed.process.Patience;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Gives tests databases and loggers, and closes them afterwards. */
@Tag("faults")
@Timeout(value = 1, unit = TimeUnit.HOURS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class UnderFaults {
  /** What a busy machine may add to a timeout. Far less than the waits that the tests rule out. */
  static final Duration SLACK = Duration.ofSeconds(10);

  /** Holds the servers until the last test has run. */
  private static ExtensionContext.Store servers;

  @RegisterExtension
  static final BeforeAllCallback SERVERS =
      context -> servers = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);

  @TempDir Path directory;

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  /** The server of those tests that do not stop theirs. */
  static DatabaseServer server(Engine engine) {
    return servers.computeIfAbsent(engine, DatabaseServer::of, DatabaseServer.class);
  }

  /** Closes it after the test, before whatever was opened earlier. */
  synchronized <T extends AutoCloseable> T own(T resource) {
    opened.push(resource);
    return resource;
  }

  ScratchDatabase database(Engine engine) {
    return own(engine.hasServer() ? server(engine).createDatabase() : engine.create());
  }

  /** An empty log that outlasts a process, for {@link Loggers#on(String)}. */
  String target(Engine engine) {
    return engine == Engine.H2
        ? Loggers.EMBEDDED + directory.resolve("embedded")
        : database(engine).url();
  }

  AuditLogger open(String target) {
    return own(Loggers.on(target).build());
  }

  Path journal() {
    return directory.resolve("journal");
  }

  static void awaitRecovery(AuditLogger audit) {
    Patience.until(
        "the logger is healthy again",
        () -> audit.health().journalBacklog() == 0 && audit.health().healthy());
  }

  @AfterEach
  void closeAll() throws Exception {
    try (AutoCloseable rest = opened.size() > 1 ? this::closeAll : null) {
      if (!opened.isEmpty()) {
        opened.pop().close();
      }
    }
  }
}
