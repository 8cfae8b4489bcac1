package dev.auditlog.test;

import static java.util.Objects.requireNonNull;

import dev.auditlog.AuditLogger;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.test.internal.HostLoggers;
import dev.auditlog.test.internal.MemoryStores;
import dev.auditlog.test.internal.TestView;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.extension.BeforeEachCallback;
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
 * <p>In a Spring test whose application has a logger, it gives that one, and its queries show only
 * what was logged since the test began.
 *
 * <p>Immutable and thread-safe. Tests that run in parallel share nothing, unless they share an
 * application.
 */
public final class AuditExtension implements BeforeEachCallback, ParameterResolver {
  private static final Instant START = Instant.parse("2026-01-15T12:00:00Z");
  private static final Namespace NAMESPACE = Namespace.create(AuditExtension.class);

  private final UnaryOperator<AuditLogger.Builder> settings;
  private final List<HostLoggers> hosts;

  /** For {@code @ExtendWith}: loggers with the default settings. */
  public AuditExtension() {
    this(
        UnaryOperator.identity(),
        ServiceLoader.load(HostLoggers.class).stream().map(ServiceLoader.Provider::get).toList());
  }

  private AuditExtension(UnaryOperator<AuditLogger.Builder> settings, List<HostLoggers> hosts) {
    this.hosts = hosts;
    this.settings = settings;
  }

  /**
   * For a static {@code @RegisterExtension} field: loggers with these settings, and never an
   * application's.
   */
  public static AuditExtension with(UnaryOperator<AuditLogger.Builder> settings) {
    return new AuditExtension(requireNonNull(settings, "settings"), List.of());
  }

  @Override
  public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
    return ExtensionContextScope.TEST_METHOD;
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return (type == AuditLogger.class || type == TestClock.class)
        && hosts.stream().noneMatch(host -> host.injects(parameter, context));
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    if (applicationOf(context).isPresent()) {
      fixture(context);
    }
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "Each test has a logger and a clock of its own, so "
              + parameter.getDeclaringExecutable().getName()
              + " cannot have them. Ask for them in a test or a @BeforeEach method.");
    }
    Fixture fixture = fixture(context);
    return parameter.getParameter().getType() == AuditLogger.class
        ? fixture.audit.get()
        : fixture.clock.orElseThrow(
            () ->
                new ParameterResolutionException(
                    "The application's logger has no TestClock. Declare one as a bean in a test configuration."));
  }

  private Fixture fixture(ExtensionContext context) {
    Fixture fixture = context.getStore(NAMESPACE).get(Fixture.class, Fixture.class);
    if (fixture == null) {
      fixture = applicationOf(context).map(AuditExtension::share).orElseGet(() -> open(context));
      context.getStore(NAMESPACE).put(Fixture.class, fixture);
    }
    return fixture;
  }

  private Optional<HostLoggers.Application> applicationOf(ExtensionContext context) {
    return hosts.stream().flatMap(host -> host.of(context).stream()).findFirst();
  }

  private static Fixture share(HostLoggers.Application application) {
    List<TestView> views =
        application.loggers().stream().flatMap(logger -> TestView.of(logger).stream()).toList();
    views.forEach(TestView::beginTest);
    return new Fixture(
        application.clock(), application.main(), () -> views.forEach(TestView::endTest));
  }

  private Fixture open(ExtensionContext context) {
    TestClock clock = TestClock.at(START);
    AuditStore store = storesOf(context.getRoot().getStore(NAMESPACE)).lend();
    try {
      AuditLogger audit = settings.apply(AuditLogger.builder(store).clock(clock)).build();
      return new Fixture(Optional.of(clock), () -> audit, audit::close);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /** Those of the whole run, which JUnit closes at its end. */
  private static synchronized MemoryStores storesOf(ExtensionContext.Store run) {
    Stores shared = run.get(Stores.class, Stores.class);
    if (shared == null) {
      shared = new Stores(new MemoryStores());
      run.put(Stores.class, shared);
    }
    return shared.stores;
  }

  // JUnit before 5.13 closes only what has the deprecated interface.
  @SuppressWarnings("deprecation")
  private interface Resource extends AutoCloseable, ExtensionContext.Store.CloseableResource {
    @Override
    void close();
  }

  private record Stores(MemoryStores stores) implements Resource {
    @Override
    public void close() {
      stores.close();
    }
  }

  private record Fixture(Optional<TestClock> clock, Supplier<AuditLogger> audit, Runnable end)
      implements Resource {
    @Override
    public void close() {
      end.run();
    }
  }
}
