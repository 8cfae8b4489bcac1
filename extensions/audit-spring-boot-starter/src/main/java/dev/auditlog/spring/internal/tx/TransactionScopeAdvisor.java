package dev.auditlog.spring.internal.tx;

import java.lang.reflect.Method;
import java.util.Optional;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.core.Ordered;
import org.springframework.transaction.config.TransactionManagementConfigUtils;

/**
 * Puts a {@link DeferredLogging.Scope} around each {@code @Transactional} method. It borrows the
 * pointcut of Spring's own advice, so no bean gains a proxy by it.
 */
public final class TransactionScopeAdvisor extends StaticMethodMatcherPointcutAdvisor {
  private static final long serialVersionUID = 1L;
  private static final String SPRINGS =
      TransactionManagementConfigUtils.TRANSACTION_ADVISOR_BEAN_NAME;

  private final transient SingletonBeanRegistry beans;

  public TransactionScopeAdvisor(SingletonBeanRegistry beans) {
    super((MethodInterceptor) TransactionScopeAdvisor::enclose);
    this.beans = beans;
    setOrder(Ordered.HIGHEST_PRECEDENCE + 10);
    setClassFilter(
        type -> transactional().filter(found -> found.getClassFilter().matches(type)).isPresent());
  }

  @Override
  public boolean matches(Method method, Class<?> type) {
    return transactional()
        .filter(found -> found.getMethodMatcher().matches(method, type))
        .isPresent();
  }

  // Only looks: asking for the bean would fail while it is being made.
  private Optional<Pointcut> transactional() {
    return beans.containsSingleton(SPRINGS)
            && beans.getSingleton(SPRINGS) instanceof PointcutAdvisor springs
        ? Optional.of(springs.getPointcut())
        : Optional.empty();
  }

  private static @Nullable Object enclose(MethodInvocation invocation) throws Throwable {
    try (DeferredLogging.Scope scope = DeferredLogging.open()) {
      return invocation.proceed();
    }
  }
}
