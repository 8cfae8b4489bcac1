package dev.auditlog.examples.app.admin;

import dev.auditlog.spring.AuditAction;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

/**
 * Operations that log themselves. A denial or a 4xx becomes a {@code FAILURE} and any other
 * exception an {@code ERROR}; both outlive the rollback.
 */
@Service
@Transactional
class Inventory {
  private final JdbcClient database;

  Inventory(JdbcClient database) {
    this.database = database;
  }

  @PreAuthorize("hasRole('ADMIN')")
  @AuditAction(
      value = "product.create",
      module = "CATALOG",
      resourceType = "product",
      resourceId = "#sku")
  public void create(String sku, @Nullable String supplierToken) {
    try {
      database.sql("INSERT INTO example_product (sku, stock) VALUES (?, 0)").param(sku).update();
    } catch (DuplicateKeyException e) {
      throw new ResponseStatusException(HttpStatus.CONFLICT, "This product exists already.", e);
    }
  }

  @PreAuthorize("hasRole('ADMIN')")
  @AuditAction(
      value = "stock.adjust",
      module = "INVENTORY",
      resourceType = "product",
      resourceId = "#sku")
  public void adjust(String sku, int change) {
    int rows =
        database
            .sql("UPDATE example_product SET stock = stock + ? WHERE sku = ? AND stock + ? >= 0")
            .params(change, sku, change)
            .update();
    if (rows == 0) {
      throw new ResponseStatusException(
          HttpStatus.CONFLICT, "There is no such product, or too little of it.");
    }
  }

  /** Nobody is signed in when the scheduler calls, so the entry has no user. */
  @Scheduled(cron = "0 0 3 * * *", zone = "UTC")
  @AuditAction(value = "catalog.sweep", module = "CATALOG")
  public void removeSoldOut() {
    database.sql("DELETE FROM example_product WHERE stock = 0").update();
  }
}
