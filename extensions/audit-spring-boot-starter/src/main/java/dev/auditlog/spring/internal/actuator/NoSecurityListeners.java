package dev.auditlog.spring.internal.actuator;

import java.util.List;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;

/**
 * Boot 4 answers any {@code AuditEventRepository} with listeners for Spring Security's events, even
 * where their classes are absent. This takes those back.
 */
final class NoSecurityListeners implements BeanDefinitionRegistryPostProcessor {
  private static final String BOOTS =
      "org.springframework.boot.actuate.autoconfigure.audit.AuditAutoConfiguration";

  @Override
  public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
    for (String name : List.of("authenticationAuditListener", "authorizationAuditListener")) {
      if (registry.containsBeanDefinition(name)
          && String.valueOf(registry.getBeanDefinition(name).getFactoryBeanName())
              .startsWith(BOOTS)) {
        registry.removeBeanDefinition(name);
      }
    }
  }
}
