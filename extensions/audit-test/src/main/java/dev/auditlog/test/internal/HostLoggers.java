package dev.auditlog.test.internal;

import dev.auditlog.AuditLogger;
import dev.auditlog.test.TestClock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;

/**
 * Finds the loggers of the application that a test runs. Implementations are found by {@link
 * java.util.ServiceLoader}.
 */
public interface HostLoggers {
  /** The application of this test, if it has one with a logger. */
  Optional<Application> of(ExtensionContext test);

  /** Whether the framework supplies this parameter itself. */
  boolean injects(ParameterContext parameter, ExtensionContext test);

  /**
   * An application's loggers.
   *
   * @param main the one that it would inject, which throws if there is no such one
   * @param clock its clock, if that is a test's
   */
  record Application(
      List<AuditLogger> loggers, Supplier<AuditLogger> main, Optional<TestClock> clock) {}
}
