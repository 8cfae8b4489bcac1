package dev.auditlog.spring.internal.entities;

import dev.auditlog.spring.internal.config.AuditSettings;
import dev.auditlog.spring.internal.config.SetupException;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The audit of entities, where the host has audit-hibernate. */
@Configuration(proxyBeanMethods = false)
public final class EntityConfiguration {
  private static final String MODULE = "dev.auditlog.hibernate.EntityAudit";

  @Bean
  @ConditionalOnMissingClass(MODULE)
  SmartInitializingSingleton auditEntitiesCheck(AuditSettings settings) {
    return () -> {
      if (!settings.starter().entities().packages().isEmpty()) {
        throw SetupException.ofProperty(
            "audit.entities.packages", "It needs the dependency dev.auditlog:audit-hibernate.");
      }
    };
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(
      name = {
        MODULE,
        "org.hibernate.Session",
        "org.springframework.orm.jpa.EntityManagerFactoryInfo"
      })
  static final class WithHibernate {
    @Bean
    static AuditedUnits auditedUnits(ConfigurableListableBeanFactory factory) {
      return new AuditedUnits(factory);
    }
  }
}
