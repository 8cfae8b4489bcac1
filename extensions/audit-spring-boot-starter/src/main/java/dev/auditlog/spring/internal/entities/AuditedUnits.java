package dev.auditlog.spring.internal.entities;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.hibernate.BulkStatements;
import dev.auditlog.hibernate.EntityAudit;
import dev.auditlog.spring.internal.config.AuditSettings;
import dev.auditlog.spring.internal.config.CurrentActor;
import dev.auditlog.spring.internal.config.Loggers;
import dev.auditlog.spring.internal.config.SetupException;
import dev.auditlog.spring.internal.config.SliceAutoConfiguration;
import dev.auditlog.spring.internal.config.StarterProperties;
import dev.auditlog.spring.internal.tx.Transactions;
import dev.auditlog.spring.internal.tx.UnwrittenEntries;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.function.SingletonSupplier;

/**
 * Audits each persistence unit from the moment that it is made. The logger comes later, since it
 * may wait for the schema. Thread-safe.
 */
final class AuditedUnits
    implements BeanPostProcessor, SmartInitializingSingleton, UnwrittenEntries {
  private static final String SETTING = "audit.entities.logger";

  private final ConfigurableListableBeanFactory factory;
  private final Map<EntityManagerFactory, EntityAudit> units = new ConcurrentHashMap<>();

  AuditedUnits(ConfigurableListableBeanFactory factory) {
    this.factory = factory;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof EntityManagerFactory unit
        && !units.containsKey(unit)
        && isHibernates(unit)) {
      Supplier<AuditLogger> logger = SingletonSupplier.of(this::logger);
      Supplier<Optional<CurrentActor>> user =
          SingletonSupplier.of(
              () -> Optional.ofNullable(factory.getBeanProvider(CurrentActor.class).getIfUnique()));
      EntityAudit.Builder audit =
          EntityAudit.builder(logger)
              .packages(settings().packages().toArray(String[]::new))
              .bulkStatements(BulkStatements.valueOf(settings().bulkStatements().name()))
              .context(
                  () -> user.get().map(CurrentActor::inContext).orElseGet(AuditContext::current));
      units.put(
          unit,
          (SliceAutoConfiguration.isIn(factory) ? audit.afterCommit() : audit).attachTo(unit));
    }
    return bean;
  }

  @Override
  public void afterSingletonsInstantiated() {
    settings().packages().forEach(this::requireEntityIn);
    if (units.values().stream().allMatch(audit -> audit.types().isEmpty())) {
      return;
    }
    AuditLogger logger = logger();
    for (String bean : factory.getBeanNamesForType(EntityManagerFactory.class, false, false)) {
      factory.getBean(Loggers.class).outlive(bean, settings().logger(), SETTING);
    }
    units.forEach(
        (unit, audit) -> {
          if (!audit.types().isEmpty() && !SliceAutoConfiguration.isIn(factory)) {
            requireWritable(logger, unit);
          }
        });
  }

  @Override
  public List<AuditEntry> of(AuditLogger logger) {
    return units.entrySet().stream()
        .filter(unit -> !unit.getValue().types().isEmpty() && logger.equals(logger()))
        .flatMap(
            unit ->
                TransactionSynchronizationManager.getResource(unit.getKey())
                            instanceof EntityManagerHolder bound
                        && !TransactionSynchronizationManager.isCurrentTransactionReadOnly()
                        && !bound.getEntityManager().getTransaction().getRollbackOnly()
                    ? unit.getValue().flushAndPreview(bound.getEntityManager()).stream()
                    : Stream.empty())
        .toList();
  }

  /** A slice may have no persistence unit, or only some of the entities. */
  private void requireEntityIn(String name) {
    if (!SliceAutoConfiguration.isIn(factory)
        && units.keySet().stream()
            .flatMap(unit -> unit.getMetamodel().getEntities().stream())
            .noneMatch(entity -> entity.getJavaType().getName().startsWith(name + "."))) {
      throw SetupException.ofProperty(
          "audit.entities.packages", "No entity of Hibernate's is in the package " + name + ".");
    }
  }

  /** Better now than at the first commit. */
  private static void requireWritable(AuditLogger logger, EntityManagerFactory unit) {
    // A mocked logger has no query.
    SetupException.blaming(
        "audit.store.schema",
        () -> Optional.ofNullable(logger.query()).map(query -> query.changeset("any")));
    DataSource entities =
        unit instanceof EntityManagerFactoryInfo info ? info.getDataSource() : null;
    if (entities != null
        && logger
            .dataSource()
            .filter(log -> !Transactions.poolBehind(entities).equals(log))
            .isPresent()) {
      LoggerFactory.getLogger(AuditedUnits.class)
          .info(
              "Entities and the audit log have different DataSources. Those must lead to one database, as the entries are written in the entities' transactions.");
    }
  }

  private static boolean isHibernates(EntityManagerFactory unit) {
    Object own =
        unit instanceof EntityManagerFactoryInfo info ? info.getNativeEntityManagerFactory() : unit;
    return own.getClass().getName().startsWith("org.hibernate.");
  }

  private AuditLogger logger() {
    return factory.getBean(Loggers.class).chosen(settings().logger(), SETTING);
  }

  private StarterProperties.Entities settings() {
    return factory.getBean(AuditSettings.class).starter().entities();
  }
}
