package dev.auditlog.spring.internal.config;

import dev.auditlog.AuditLogger;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/** Registers a bean for each logger under {@code audit.loggers}. */
final class NamedLoggers implements ImportBeanDefinitionRegistrar {
  private static final String SUFFIX = "AuditLogger";

  private final Environment environment;
  private final BeanFactory factory;

  NamedLoggers(Environment environment, BeanFactory factory) {
    this.environment = environment;
    this.factory = factory;
  }

  static String beanName(String logger) {
    return logger.equals(AuditSettings.DEFAULT_LOGGER) ? "auditLogger" : logger + SUFFIX;
  }

  static String loggerName(String bean) {
    if (bean.equals(beanName(AuditSettings.DEFAULT_LOGGER))) {
      return AuditSettings.DEFAULT_LOGGER;
    }
    return bean.endsWith(SUFFIX) ? bean.substring(0, bean.length() - SUFFIX.length()) : bean;
  }

  @Override
  public void registerBeanDefinitions(AnnotationMetadata source, BeanDefinitionRegistry registry) {
    AuditSettings settings = new AuditSettings(environment);
    for (String name : settings.starter().loggers().keySet()) {
      if (!registry.containsBeanDefinition(beanName(name))) {
        RootBeanDefinition logger =
            new RootBeanDefinition(
                AuditLogger.class,
                () ->
                    new LoggerBeanFactory(name, settings, (ConfigurableListableBeanFactory) factory)
                        .build());
        logger.addQualifier(new AutowireCandidateQualifier(Qualifier.class, name));
        // Only an injection point that asks for it by name gets it.
        logger.setDefaultCandidate(false);
        logger.setLazyInit(false);
        registry.registerBeanDefinition(beanName(name), logger);
      }
    }
  }
}
