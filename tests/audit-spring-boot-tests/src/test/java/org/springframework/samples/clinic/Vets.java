package org.springframework.samples.clinic;

import dev.auditlog.spring.AuditAction;

/** Where Spring's sample applications live. */
public class Vets {
  @AuditAction("vet.hire")
  public void hire() {}

  @AuditAction("vet.page")
  void page() {}
}
