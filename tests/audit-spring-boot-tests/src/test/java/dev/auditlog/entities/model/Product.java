package dev.auditlog.entities.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import org.hibernate.envers.Audited;

/** A supertype, with a table for each class. */
@Entity
@Audited
@Inheritance(strategy = InheritanceType.JOINED)
public class Product {
  @Id private Long id;
  private int price;

  protected Product() {}

  public Product(long id, int price) {
    this.id = id;
    this.price = price;
  }

  public Long getId() {
    return id;
  }

  public int getPrice() {
    return price;
  }

  public void setPrice(int price) {
    this.price = price;
  }
}
