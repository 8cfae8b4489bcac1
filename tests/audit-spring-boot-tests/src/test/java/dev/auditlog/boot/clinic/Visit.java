package dev.auditlog.boot.clinic;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
public class Visit {
  @Id @GeneratedValue public Long id;
  public String reason;

  @ManyToOne(fetch = FetchType.LAZY)
  public Owner owner;

  protected Visit() {}

  public Visit(Owner owner, String reason) {
    this.owner = owner;
    this.reason = reason;
  }
}
