package dev.auditlog.boot.shop;

import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.TransactionalAudit;
import jakarta.persistence.EntityManagerFactory;
import java.util.concurrent.CompletableFuture;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.scheduling.annotation.Async;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.transaction.annotation.Transactional;

/** The shop's service, on JPA if the application has that and else on JDBC. */
public class Purchases {
  private final JdbcTemplate jdbc;
  private final EntityManagerFactory jpa;
  private final TransactionalAudit audit;

  Purchases(JdbcTemplate jdbc, EntityManagerFactory jpa, TransactionalAudit audit) {
    this.jdbc = jdbc;
    this.jpa = jpa;
    this.audit = audit;
  }

  /** Its commit fails under JPA if the id is taken, as the insert is flushed only then. */
  @Transactional
  @AuditAction(
      value = "purchase.place",
      module = "shop",
      resourceType = "purchase",
      resourceId = "#id")
  public void place(String id, boolean fail) {
    if (jpa == null) {
      jdbc.update("INSERT INTO purchase VALUES (?)", id);
    } else {
      EntityManagerFactoryUtils.getTransactionalEntityManager(jpa).persist(new Purchase(id));
    }
    if (fail) {
      throw new IllegalStateException("out of stock");
    }
  }

  @Transactional(readOnly = true)
  @AuditAction("purchase.count")
  public long count() {
    return jdbc.queryForObject("SELECT COUNT(*) FROM purchase", Long.class);
  }

  @Transactional
  @PreAuthorize("hasRole('ADMIN')")
  @AuditAction("purchase.clear")
  public void clear() {
    jdbc.update("DELETE FROM purchase");
  }

  @Transactional
  @PostAuthorize("hasRole('ADMIN')")
  @AuditAction("purchase.reserve")
  public void reserve(String id) {
    jdbc.update("INSERT INTO purchase VALUES (?)", id);
  }

  @Async
  public CompletableFuture<Void> ship() {
    audit.log(audit.event("purchase.ship"));
    return CompletableFuture.completedFuture(null);
  }
}
