package dev.auditlog.boot.shop;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Set;

@Entity
public class Purchase {
  @Id private String id;

  @ElementCollection
  @CollectionTable(name = "purchase_tags")
  Set<String> tags;

  protected Purchase() {}

  Purchase(String id) {
    this.id = id;
  }
}
