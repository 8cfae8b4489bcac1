package dev.auditlog.entities;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entities.model.Attachment;
import dev.auditlog.entities.model.Book;
import dev.auditlog.entities.model.Coupon;
import dev.auditlog.entities.model.Customer;
import dev.auditlog.entities.model.Line;
import dev.auditlog.entities.model.Product;
import dev.auditlog.entities.model.Purchase;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.hibernate.EntityAudit;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.cfg.Configuration;

/** A persistence unit of plain Hibernate, and a log in its database. */
final class Unit implements AutoCloseable {
  static final String MODEL = Customer.class.getPackageName();
  static final List<Class<?>> CLASSES =
      List.of(
          Customer.class,
          Purchase.class,
          Line.class,
          Product.class,
          Book.class,
          Coupon.class,
          Attachment.class);

  private static final Map<Engine, Unit> SHARED = new EnumMap<>(Engine.class);
  private static final AtomicLong IDS = new AtomicLong();

  final ScratchDatabase database;
  final AuditLogger audit;
  final SessionFactory factory;

  /** Hibernate's statements in the last transaction. */
  final List<String> statements = new CopyOnWriteArrayList<>();

  Unit(
      Engine engine,
      List<Class<?>> classes,
      UnaryOperator<EntityAudit.Builder> settings,
      boolean envers) {

    database = engine.create();
    DataSource pool = database.pool(4, true);
    audit = AuditLogger.builder(JdbcAuditStore.of(pool)).build();
    Configuration configuration =
        configuration(pool, classes)
            .setProperty("hibernate.hbm2ddl.auto", "create-only")
            .setProperty("hibernate.integration.envers.enabled", String.valueOf(envers))
            .setStatementInspector(
                sql -> {
                  statements.add(sql);
                  return sql;
                });
    factory = configuration.buildSessionFactory();
    settings.apply(EntityAudit.builder(audit).packages(MODEL)).attachTo(factory);
  }

  static Configuration configuration(DataSource pool, List<Class<?>> classes) {
    Configuration configuration =
        new Configuration(
                new BootstrapServiceRegistryBuilder()
                    .applyClassLoader(Unit.class.getClassLoader())
                    .build())
            .setProperty("hibernate.integration.envers.enabled", "false");
    classes.forEach(configuration::addAnnotatedClass);
    configuration.getProperties().put("jakarta.persistence.nonJtaDataSource", pool);
    return configuration;
  }

  static Stream<Engine> engines() {
    return Stream.of(System.getProperty("project.engines", "H2,POSTGRESQL,MYSQL").split(","))
        .map(Engine::valueOf);
  }

  /** The one that the tests of a class share. */
  static Unit on(Engine engine) {
    return SHARED.computeIfAbsent(
        engine, first -> new Unit(engine, CLASSES, settings -> settings, false));
  }

  static void closeShared() {
    SHARED.values().forEach(Unit::close);
    SHARED.clear();
  }

  static long nextId() {
    return IDS.incrementAndGet();
  }

  /** An entry's changes, each as its path, its value before and its value after. */
  static List<String> changes(AuditEntry entry) {
    return entry.changes().stream()
        .map(it -> it.path() + ": " + it.before() + " > " + it.after())
        .toList();
  }

  /** Runs a transaction, and gives its entries. */
  List<AuditEntry> commit(Consumer<Session> work) {
    return entriesOf(() -> factory.inTransaction(work));
  }

  /** The same for one that must have exactly one. */
  AuditEntry commitOne(Consumer<Session> work) {
    List<AuditEntry> entries = commit(work);
    assertThat(entries).hasSize(1);
    return entries.get(0);
  }

  List<AuditEntry> entriesOf(Runnable work) {
    String request = "req_" + nextId();
    statements.clear();
    try (AuditContext.Scope scope = AuditContext.current().withRequestId(request).open()) {
      work.run();
    }
    return audit.query().requestId(request).oldestFirst().list();
  }

  /** Stores a customer named Ada, and gives her id. */
  long customer(Consumer<Customer> fill) {
    Customer customer = new Customer(nextId(), "Ada");
    fill.accept(customer);
    factory.inTransaction(session -> session.persist(customer));
    return customer.getId();
  }

  @Override
  public void close() {
    try (database;
        audit) {
      factory.close();
    }
  }
}
