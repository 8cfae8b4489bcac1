package dev.auditlog.entities.model;

import dev.auditlog.hibernate.AuditParent;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.util.Objects;
import org.hibernate.envers.Audited;

/** Has a composite id, and names its parent. */
@Entity(name = "PurchaseLine")
@Audited
public class Line {
  @EmbeddedId private Key id;
  private int quantity = 1;

  @AuditParent
  @ManyToOne(fetch = FetchType.LAZY)
  private Purchase purchase;

  protected Line() {}

  Line(Purchase purchase, int place) {
    this.id = new Key(purchase.getId(), place);
    this.purchase = purchase;
  }

  public Key getId() {
    return id;
  }

  public int getQuantity() {
    return quantity;
  }

  public void setQuantity(int quantity) {
    this.quantity = quantity;
  }

  public Purchase getPurchase() {
    return purchase;
  }

  /** Its id. */
  @Embeddable
  public static class Key implements Serializable {
    private static final long serialVersionUID = 1L;
    private long sale;
    private int place;

    protected Key() {}

    public Key(long sale, int place) {
      this.sale = sale;
      this.place = place;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.sale == sale && key.place == place;
    }

    @Override
    public int hashCode() {
      return Objects.hash(sale, place);
    }

    @Override
    public String toString() {
      return "place=" + place + ",sale=" + sale;
    }
  }
}
