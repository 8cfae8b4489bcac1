package dev.auditlog.spring.internal.test;

import dev.auditlog.AuditLogger;
import dev.auditlog.test.TestClock;
import dev.auditlog.test.internal.HostLoggers;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.junit.jupiter.SpringExtension;
import org.springframework.util.ClassUtils;

/** Hands the application's loggers to the JUnit extension. */
public final class SpringLoggers implements HostLoggers {
  private static final boolean HAS_SPRING_TEST =
      ClassUtils.isPresent(
          "org.springframework.test.context.junit.jupiter.SpringExtension",
          SpringLoggers.class.getClassLoader());

  @Override
  public Optional<Application> of(ExtensionContext test) {
    if (!isSpringTest(test)) {
      return Optional.empty();
    }
    ApplicationContext context = SpringExtension.getApplicationContext(test);
    return Optional.of(loggersIn(context))
        .filter(loggers -> !loggers.isEmpty())
        .map(
            loggers ->
                new Application(
                    loggers,
                    () -> context.getBean(AuditLogger.class),
                    Optional.ofNullable(context.getBeanProvider(TestClock.class).getIfUnique())));
  }

  @Override
  public boolean injects(ParameterContext parameter, ExtensionContext test) {
    return isSpringTest(test) && new SpringExtension().supportsParameter(parameter, test);
  }

  static List<AuditLogger> loggersIn(ApplicationContext context) {
    return List.copyOf(
        BeanFactoryUtils.beansOfTypeIncludingAncestors(context, AuditLogger.class).values());
  }

  private static boolean isSpringTest(ExtensionContext test) {
    return HAS_SPRING_TEST && test.getTestClass().filter(SpringLoggers::isSpringTest).isPresent();
  }

  private static boolean isSpringTest(Class<?> type) {
    return AnnotationSupport.findRepeatableAnnotations(type, ExtendWith.class).stream()
            .anyMatch(with -> List.of(with.value()).contains(SpringExtension.class))
        || (ClassUtils.isInnerClass(type) && isSpringTest(type.getEnclosingClass()));
  }
}
