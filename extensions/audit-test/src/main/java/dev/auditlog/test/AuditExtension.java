package dev.auditlog.test;

import static java.util.Objects.requireNonNull;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.spi.AuditStore;
import java.time.Instant;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives each test an empty in-memory {@link AuditLogger} and its {@link TestClock}, as parameters
 * of the test, its constructor, and its before-each and after-each methods. The clock starts at
 * noon UTC on 15 January 2026. The logger is closed after the test.
 *
 * <p>Immutable and thread-safe: tests that run in parallel share nothing.
 */
public final class AuditExtension implements ParameterResolver {
  private static final Instant START = Instant.parse("2026-01-15T12:00:00Z");
  private static final Namespace NAMESPACE = Namespace.create(AuditExtension.class);

  private final UnaryOperator<AuditLogger.Builder> settings;

  /** For {@code @ExtendWith}: loggers with the default settings. */
  public AuditExtension() {
    this(UnaryOperator.identity());
  }

  private AuditExtension(UnaryOperator<AuditLogger.Builder> settings) {
    this.settings = settings;
  }

  /** For a static {@code @RegisterExtension} field: loggers with these settings. */
  public static AuditExtension with(UnaryOperator<AuditLogger.Builder> settings) {
    return new AuditExtension(requireNonNull(settings, "settings"));
  }

  @Override
  public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
    return ExtensionContextScope.TEST_METHOD;
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == AuditLogger.class || type == TestClock.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "Each test has a logger and a clock of its own, so "
              + parameter.getDeclaringExecutable().getName()
              + " cannot have them. Ask for them in a test or a @BeforeEach method.");
    }
    Fixture fixture = context.getStore(NAMESPACE).get(Fixture.class, Fixture.class);
    if (fixture == null) {
      fixture = open();
      context.getStore(NAMESPACE).put(Fixture.class, fixture);
    }
    return parameter.getParameter().getType() == TestClock.class
        ? fixture.clock()
        : fixture.audit();
  }

  private Fixture open() {
    TestClock clock = TestClock.at(START);
    AuditStore store = JdbcAuditStore.inMemory();
    try {
      return new Fixture(clock, settings.apply(AuditLogger.builder(store).clock(clock)).build());
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  // JUnit before 5.13 closes only what has the deprecated interface.
  @SuppressWarnings("deprecation")
  private record Fixture(TestClock clock, AuditLogger audit)
      implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    @Override
    public void close() {
      audit.close();
    }
  }
}
