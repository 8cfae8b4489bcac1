package dev.auditlog.benchmarks;

import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;

/** Hibernate Envers: a transaction stores the entity, a revision and an audit row. Thread-safe. */
final class EnversPeer implements AutoCloseable {
  /** Held, since the logging framework keeps a logger and its level only weakly. */
  private static final java.util.logging.Logger HIBERNATE =
      java.util.logging.Logger.getLogger("org.hibernate");

  private final SessionFactory sessions;

  EnversPeer(DataSource pool) {
    sessions = configuration(pool, EventEntity.class).buildSessionFactory();
  }

  /** A quiet Hibernate that makes this entity's tables. */
  static Configuration configuration(DataSource pool, Class<?> entity) {
    HIBERNATE.setLevel(java.util.logging.Level.SEVERE);
    Configuration configuration = new Configuration().addAnnotatedClass(entity);
    configuration.getProperties().put(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, pool);
    return configuration.setProperty(AvailableSettings.HBM2DDL_AUTO, "create-only");
  }

  void record(Event event) {
    sessions.inTransaction(session -> session.persist(new EventEntity(event)));
  }

  @Override
  public void close() {
    sessions.close();
  }
}
