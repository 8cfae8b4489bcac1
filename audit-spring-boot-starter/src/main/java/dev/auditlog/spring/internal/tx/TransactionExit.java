package dev.auditlog.spring.internal.tx;

import java.lang.reflect.Method;
import java.util.Optional;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.util.function.SingletonSupplier;

/**
 * Puts a {@link Deliveries.Scope} around each {@code @Transactional} method. It borrows the
 * pointcut of Spring's own advice, so no bean gains a proxy by it.
 */
public final class TransactionExit extends StaticMethodMatcherPointcutAdvisor {
  private static final long serialVersionUID = 1L;

  private final transient Supplier<Optional<Pointcut>> transactional;

  public TransactionExit(ObjectProvider<BeanFactoryTransactionAttributeSourceAdvisor> springs) {
    super((MethodInterceptor) TransactionExit::enclose);
    setOrder(Ordered.HIGHEST_PRECEDENCE + 10);
    transactional =
        SingletonSupplier.of(
            () -> Optional.ofNullable(springs.getIfUnique()).map(PointcutAdvisor::getPointcut));
    setClassFilter(
        type ->
            !Advisor.class.isAssignableFrom(type)
                && transactional
                    .get()
                    .filter(found -> found.getClassFilter().matches(type))
                    .isPresent());
  }

  @Override
  public boolean matches(Method method, Class<?> type) {
    return transactional
        .get()
        .filter(found -> found.getMethodMatcher().matches(method, type))
        .isPresent();
  }

  private static @Nullable Object enclose(MethodInvocation invocation) throws Throwable {
    try (Deliveries.Scope scope = Deliveries.open()) {
      return invocation.proceed();
    }
  }
}
