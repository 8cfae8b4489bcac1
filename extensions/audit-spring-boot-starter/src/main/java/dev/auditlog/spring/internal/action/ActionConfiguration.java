package dev.auditlog.spring.internal.action;

import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.internal.tx.TransactionScopeAdvisor;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.Advisor;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.context.annotation.Role;
import org.springframework.core.Ordered;
import org.springframework.core.type.AnnotationMetadata;

/** The advisors for {@link AuditAction}. They need no AspectJ. */
@Configuration(proxyBeanMethods = false)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
@Import(ActionConfiguration.AutoProxying.class)
public final class ActionConfiguration {
  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  ActionAdvice auditActionAdvice(ConfigurableListableBeanFactory factory) {
    return new ActionAdvice(factory);
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  @ConditionalOnMissingBean(name = "auditActionAdvisor")
  Advisor auditActionAdvisor(ActionAdvice advice) {
    return advisor(advice, advice::outside, Ordered.HIGHEST_PRECEDENCE + 20);
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  @ConditionalOnMissingBean(name = "auditSuccessAdvisor")
  Advisor auditSuccessAdvisor(ActionAdvice advice) {
    return advisor(advice, advice::inside, Ordered.LOWEST_PRECEDENCE);
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  @ConditionalOnMissingBean(name = "auditTransactionExitAdvisor")
  Advisor auditTransactionExitAdvisor(ConfigurableListableBeanFactory factory) {
    return new TransactionScopeAdvisor(factory);
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static ProxyCheck auditProxyCheck() {
    return new ProxyCheck();
  }

  private static Advisor advisor(ActionAdvice advice, MethodInterceptor interceptor, int order) {
    DefaultPointcutAdvisor advisor = new DefaultPointcutAdvisor(advice.methods, interceptor);
    advisor.setOrder(order);
    return advisor;
  }

  /** Makes annotations work even with {@code spring.aop.auto=false}. */
  static final class AutoProxying implements ImportBeanDefinitionRegistrar {
    @Override
    public void registerBeanDefinitions(
        AnnotationMetadata source, BeanDefinitionRegistry registry) {
      AopConfigUtils.registerAutoProxyCreatorIfNecessary(registry);
    }
  }
}
