package dev.auditlog.boot.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Purchase {
  @Id private String id;

  protected Purchase() {}

  Purchase(String id) {
    this.id = id;
  }
}
