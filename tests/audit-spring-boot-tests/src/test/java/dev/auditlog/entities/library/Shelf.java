package dev.auditlog.entities.library;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;

@Entity
class Shelf {
  @Id @GeneratedValue Long id;
  String label;

  @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true, fetch = FetchType.EAGER)
  List<Volume> volumes = new ArrayList<>();

  Shelf() {}

  Shelf(String label) {
    this.label = label;
  }
}
