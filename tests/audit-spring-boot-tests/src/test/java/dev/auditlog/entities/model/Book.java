package dev.auditlog.entities.model;

import jakarta.persistence.Entity;
import org.hibernate.envers.Audited;

/** A subtype. */
@Entity
@Audited
public class Book extends Product {
  private String title;

  protected Book() {}

  public Book(long id, int price, String title) {
    super(id, price);
    this.title = title;
  }

  public String getTitle() {
    return title;
  }

  public void setTitle(String title) {
    this.title = title;
  }
}
