package dev.auditlog.spring.internal.config;

import dev.auditlog.spring.AuditLogAutoConfiguration;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/**
 * The audit log in a test slice. Its loggers are in memory, so it needs nothing of the slice and
 * touches no database or file of the host's.
 */
@AutoConfiguration(
    afterName = {
      "org.springframework.boot.autoconfigure.transaction.TransactionAutoConfiguration",
      "org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration"
    })
@ConditionalOnClass(name = "dev.auditlog.test.AuditExtension")
@ConditionalOnProperty(name = "spring.boot.enableautoconfiguration", havingValue = "false")
@ConditionalOnProperty(name = "audit.enabled", matchIfMissing = true)
@Import({AuditLogAutoConfiguration.class, SliceAutoConfiguration.ClassProxies.class})
public final class SliceAutoConfiguration {
  /** Whether this is a slice, and not the whole application. */
  public static boolean isIn(ListableBeanFactory factory) {
    return factory.getBeanNamesForType(SliceAutoConfiguration.class, false, false).length > 0;
  }

  /** As Boot's own configuration for proxies has it, which slices leave out. */
  static final class ClassProxies implements ImportBeanDefinitionRegistrar {
    private final Environment environment;

    ClassProxies(Environment environment) {
      this.environment = environment;
    }

    @Override
    public void registerBeanDefinitions(
        AnnotationMetadata source, BeanDefinitionRegistry registry) {
      if (environment.getProperty("spring.aop.proxy-target-class", Boolean.class, true)) {
        AopConfigUtils.registerAutoProxyCreatorIfNecessary(registry);
        AopConfigUtils.forceAutoProxyCreatorToUseClassProxying(registry);
      }
    }
  }
}
