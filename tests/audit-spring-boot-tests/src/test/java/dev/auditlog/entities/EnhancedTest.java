package dev.auditlog.entities;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entities.model.Customer;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.enhance.spi.Enhancer;
import org.hibernate.bytecode.enhance.spi.UnloadedField;
import org.hibernate.bytecode.internal.bytebuddy.BytecodeProviderImpl;
import org.hibernate.engine.spi.ManagedEntity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs the other tests again, on entities with lazy attributes and dirty tracking woven in. */
@Tag("faults")
class EnhancedTest {
  @Test
  void allHoldsWithEnhancement() throws Exception {
    ClassLoader plain = Thread.currentThread().getContextClassLoader();
    ClassLoader enhancing = new Enhancing(plain);
    SummaryGeneratingListener results = new SummaryGeneratingListener();
    LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
    for (Class<?> suite : List.of(CommitsTest.class, ValuesTest.class, UnseenValuesTest.class)) {
      request.selectors(DiscoverySelectors.selectClass(enhancing.loadClass(suite.getName())));
    }
    Thread.currentThread().setContextClassLoader(enhancing);
    try {
      LauncherFactory.create().execute(request.build(), results);
    } finally {
      Thread.currentThread().setContextClassLoader(plain);
    }

    assertThat(ManagedEntity.class).isAssignableFrom(enhancing.loadClass(Customer.class.getName()));
    results.getSummary().getFailures().forEach(failure -> failure.getException().printStackTrace());
    assertThat(results.getSummary().getFailures())
        .map(failure -> failure.getTestIdentifier().getUniqueId() + failure.getException())
        .isEmpty();
    assertThat(results.getSummary().getTestsSucceededCount()).isPositive();
  }

  /** Loads these tests anew, and enhances their model. */
  private static final class Enhancing extends ClassLoader {
    private final Enhancer enhancer =
        new BytecodeProviderImpl()
            .getEnhancer(
                new DefaultEnhancementContext() {
                  @Override
                  public boolean doBiDirectionalAssociationManagement(UnloadedField field) {
                    return false;
                  }
                });

    Enhancing(ClassLoader parent) {
      super(parent);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith(EnhancedTest.class.getPackageName() + ".")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] plain = in.readAllBytes();
        byte[] code =
            name.startsWith(Customer.class.getPackageName())
                ? Objects.requireNonNullElse(enhancer.enhance(name, plain), plain)
                : plain;
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
