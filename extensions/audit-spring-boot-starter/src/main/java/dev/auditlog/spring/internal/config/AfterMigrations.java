package dev.auditlog.spring.internal.config;

import dev.auditlog.AuditLogger;
import dev.auditlog.spi.AuditStore;
import java.util.Set;
import org.springframework.boot.sql.init.dependency.AbstractBeansOfTypeDependsOnDatabaseInitializationDetector;

/**
 * Has Boot run Flyway, Liquibase and SQL scripts before any logger or store, the host's own too.
 */
public final class AfterMigrations
    extends AbstractBeansOfTypeDependsOnDatabaseInitializationDetector {
  @Override
  protected Set<Class<?>> getDependsOnDatabaseInitializationBeanTypes() {
    return Set.of(AuditLogger.class, AuditStore.class);
  }
}
