package dev.auditlog.spring.internal.action;

import dev.auditlog.AuditLogger;
import dev.auditlog.spring.internal.config.AuditSettings;
import dev.auditlog.spring.internal.config.CurrentActor;
import dev.auditlog.spring.internal.config.Loggers;
import dev.auditlog.spring.internal.config.SetupException;
import dev.auditlog.spring.internal.tx.DeferredLogging;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** The two interceptors that share a {@link AuditedCall}. Thread-safe. */
final class ActionAdvice implements SmartInitializingSingleton {
  private static final String CALL = AuditedCall.class.getName();

  final AuditedMethods methods = new AuditedMethods();

  private final ConfigurableListableBeanFactory factory;
  private final Supplier<Surroundings> surroundings;

  private record Surroundings(
      Loggers loggers, List<Class<?>> refusals, @Nullable CurrentActor user) {}

  ActionAdvice(ConfigurableListableBeanFactory factory) {
    this.factory = factory;
    // Advice is made before the bean post-processors are, so it must pull in no other bean yet.
    surroundings =
        SingletonSupplier.of(
            () ->
                new Surroundings(
                    factory.getBean(Loggers.class),
                    factory.getBean(AuditSettings.class).starter().actions().failureOn(),
                    factory.getBeanProvider(CurrentActor.class).getIfUnique()));
  }

  /** Checks at the start that each annotation's logger exists, and has it outlive the bean. */
  @Override
  public void afterSingletonsInstantiated() {
    if (!surroundings.get().refusals.stream().allMatch(Throwable.class::isAssignableFrom)) {
      throw SetupException.ofProperty(
          "audit.actions.failure-on", "It must list exception classes.");
    }
    for (String bean : factory.getBeanDefinitionNames()) {
      Class<?> type = AutoProxyUtils.determineTargetClass(factory, bean);
      for (AuditedMethod method : type == null ? List.<AuditedMethod>of() : methods.in(type)) {
        surroundings.get().loggers.outlive(bean, method.logger, method.where);
      }
    }
  }

  @Nullable Object outside(MethodInvocation invocation) throws Throwable {
    try (DeferredLogging.Scope scope = DeferredLogging.open()) {
      AuditedCall call = begin(invocation);
      if (call == null) {
        return invocation.proceed();
      }
      ((ProxyMethodInvocation) invocation).setUserAttribute(CALL, call);
      Object result;
      try {
        result = invocation.proceed();
      } catch (Throwable thrown) {
        call.threw(thrown);
        throw thrown;
      }
      call.returned(result);
      return result;
    }
  }

  @Nullable Object inside(MethodInvocation invocation) throws Throwable {
    Object result = invocation.proceed();
    if (((ProxyMethodInvocation) invocation).getUserAttribute(CALL) instanceof AuditedCall call) {
      call.returnedInside(result);
    }
    return result;
  }

  /** Null if a test has put a mock in the logger's place. */
  private @Nullable AuditedCall begin(MethodInvocation invocation) {
    Object target = invocation.getThis();
    Class<?> type = target == null ? invocation.getMethod().getDeclaringClass() : target.getClass();
    AuditedMethod method = methods.find(invocation.getMethod(), type).orElseThrow();
    Surroundings around = surroundings.get();
    AuditLogger logger = around.loggers.chosen(method.logger, method.where);
    return Objects.isNull(logger.query())
        ? null
        : new AuditedCall(
            logger,
            new CallEntry(method, logger, invocation.getArguments(), around.user),
            thrown ->
                OutcomeClassifier.ofThrown(
                    thrown,
                    Stream.concat(method.refusals.stream(), around.refusals.stream()).toList()));
  }
}
