package dev.auditlog.entities.model;

import dev.auditlog.hibernate.AuditEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.envers.Audited;

/** Is deleted softly, and has a type of the host's choice. */
@Entity
@Audited
@SoftDelete
@AuditEntity(type = "voucher")
public class Coupon {
  @Id private Long id;
  private int amount;

  protected Coupon() {}

  public Coupon(long id, int amount) {
    this.id = id;
    this.amount = amount;
  }

  public Long getId() {
    return id;
  }

  public int getAmount() {
    return amount;
  }

  public void setAmount(int amount) {
    this.amount = amount;
  }
}
