package dev.auditlog.spring.internal.config;

import dev.auditlog.AuditLogger;
import dev.auditlog.spring.internal.tx.Transactions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** The application's loggers, whoever built them. Thread-safe. */
public final class Loggers implements SmartInitializingSingleton {
  private final ConfigurableListableBeanFactory factory;
  private final Map<String, AuditLogger> chosen = new ConcurrentHashMap<>();

  Loggers(ConfigurableListableBeanFactory factory) {
    this.factory = factory;
  }

  /** All of them, by the name that health and meters show. */
  public Map<String, AuditLogger> all() {
    Map<String, AuditLogger> all = new TreeMap<>();
    factory
        .getBeansOfType(AuditLogger.class)
        .forEach(
            (bean, logger) -> {
              String name = NamedLoggers.loggerName(bean);
              all.put(all.containsKey(name) ? bean : name, logger);
            });
    return all;
  }

  /**
   * The logger with this qualifier, or for the empty one, the logger that would be injected.
   *
   * @param setting where the qualifier stands, for the error
   */
  public AuditLogger chosen(String qualifier, String setting) {
    AuditLogger logger = chosen.get(qualifier);
    if (logger == null) {
      // Not computeIfAbsent: making the bean may come back here.
      logger = factory.getBean(beanName(qualifier, setting), AuditLogger.class);
      chosen.put(qualifier, logger);
    }
    return logger;
  }

  /** Keeps that logger open until the given bean has been destroyed. */
  public void outlive(String bean, String qualifier, String setting) {
    factory.registerDependentBean(beanName(qualifier, setting), bean);
  }

  @Override
  public void afterSingletonsInstantiated() {
    all()
        .forEach(
            (name, logger) -> {
              if (logger.dataSource().map(Transactions::transactionAwareIn).isPresent()) {
                throw new SetupException(
                    "The audit logger \""
                        + name
                        + "\" is on a TransactionAwareDataSourceProxy, through which a query would commit the caller's transaction.",
                    "Build its store on the proxy's getTargetDataSource().");
              }
            });
  }

  private String beanName(String qualifier, String setting) {
    List<String> names =
        List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(factory, AuditLogger.class));
    try {
      if (qualifier.isEmpty()) {
        return factory.resolveNamedBean(AuditLogger.class).getBeanName();
      }
    } catch (NoUniqueBeanDefinitionException e) {
      throw new SetupException(
          "There are several audit loggers, and " + setting + " names none.",
          "Name one of " + names + " there, or mark one @Primary.");
    }
    return names.stream()
        .filter(
            name ->
                name.equals(NamedLoggers.beanName(qualifier))
                    || BeanFactoryAnnotationUtils.isQualifierMatch(
                        qualifier::equals, name, factory))
        .findFirst()
        // A slice leaves out the host's own loggers.
        .or(() -> names.stream().findFirst().filter(first -> SliceAutoConfiguration.isIn(factory)))
        .orElseThrow(
            () ->
                new SetupException(
                    "There is no audit logger \"" + qualifier + "\", which " + setting + " names.",
                    "Name one of " + names + ", or add it under audit.loggers."));
  }
}
