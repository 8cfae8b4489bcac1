package dev.auditlog.boot.clinic;

import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.TransactionalAudit;
import jakarta.persistence.EntityManager;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
public class Visits {
  private final EntityManager entities;
  private final TransactionalAudit audit;

  public Visits(EntityManager entities, TransactionalAudit audit) {
    this.entities = entities;
    this.audit = audit;
  }

  @Transactional
  @AuditAction(value = "visit.book", resourceType = "visit", resourceId = "#visit.id")
  public void book(Visit visit) {
    if (visit.reason == null) {
      throw new SecurityException();
    }
    entities.persist(visit);
  }

  @Transactional
  public void remind() {
    audit.log(audit.event("visit.remind"));
  }

  @AuditAction("visit.review")
  public void review(Object anything) {}
}
