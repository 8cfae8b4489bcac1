package dev.auditlog.spring.internal.config;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.NamedBeanHolder;

/** Finds the host's beans that are meant for one logger. */
record HostBeans(ConfigurableListableBeanFactory factory, String logger, Set<String> namedLoggers) {
  /**
   * The bean that is qualified with the logger's name. The default logger takes the unclaimed one.
   */
  <T> Optional<T> own(Class<T> type) {
    return logger.equals(AuditSettings.DEFAULT_LOGGER)
        ? unclaimed(type)
        : only(type, name -> isQualified(name, logger));
  }

  /** The logger's own bean, or else one that all may share. */
  <T> Optional<T> ownOrShared(Class<T> type) {
    return own(type).or(() -> unclaimed(type));
  }

  /** The data source that a property names, or else the primary one. */
  DataSource dataSource(String property, @Nullable String qualifier) {
    if (qualifier != null) {
      return only(DataSource.class, name -> name.equals(qualifier) || isQualified(name, qualifier))
          .orElseThrow(
              () ->
                  SetupException.ofProperty(
                      property, "It must be the name or qualifier of a DataSource bean."));
    }
    try {
      NamedBeanHolder<DataSource> primary = factory.resolveNamedBean(DataSource.class);
      return used(primary.getBeanName(), DataSource.class);
    } catch (NoUniqueBeanDefinitionException e) {
      throw new SetupException(
          "The audit log found several DataSource beans.",
          "Name one in " + property + ", or mark one @Primary.");
    } catch (NoSuchBeanDefinitionException e) {
      throw new SetupException(
          "The audit log needs a DataSource, and the application has none.",
          "Add spring-boot-starter-jdbc and a driver, and set spring.datasource.url. Or, with no database, add com.h2database:h2, com.zaxxer:HikariCP and an AuditStore bean such as JdbcAuditStore.embedded(Path.of(\"data/audit\")). To run without the audit log, as in a test, set audit.enabled=false.");
    }
  }

  <T> List<T> all(Class<T> type) {
    return factory.getBeanProvider(type).orderedStream().toList();
  }

  private <T> Optional<T> unclaimed(Class<T> type) {
    return only(type, name -> namedLoggers.stream().noneMatch(other -> isQualified(name, other)));
  }

  private <T> Optional<T> only(Class<T> type, Predicate<String> wanted) {
    List<String> names =
        Arrays.stream(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(factory, type))
            .filter(wanted)
            .toList();
    List<String> best = names.size() < 2 ? names : names.stream().filter(this::isPrimary).toList();
    if (best.size() != 1 && !names.isEmpty()) {
      throw new SetupException(
          "The audit logger \""
              + logger
              + "\" found several "
              + type.getSimpleName()
              + " beans: "
              + names
              + ".",
          "Mark one @Primary.");
    }
    return best.stream().findFirst().map(name -> used(name, type));
  }

  /** Has the logger close, and so drain, before the bean does. */
  private <T> T used(String name, Class<T> type) {
    factory.registerDependentBean(name, NamedLoggers.beanName(logger));
    return factory.getBean(name, type);
  }

  private boolean isPrimary(String name) {
    return factory.containsBeanDefinition(name) && factory.getBeanDefinition(name).isPrimary();
  }

  private boolean isQualified(String name, String qualifier) {
    return BeanFactoryAnnotationUtils.isQualifierMatch(qualifier::equals, name, factory);
  }
}
