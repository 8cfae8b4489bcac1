package dev.auditlog.entities.library;

import dev.auditlog.hibernate.AuditEntity;
import dev.auditlog.hibernate.AuditParent;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
@AuditEntity(type = "book", nameAttribute = "title")
class Volume {
  @Id @GeneratedValue Long id;
  String title;

  @AuditParent
  @ManyToOne(fetch = FetchType.LAZY)
  Shelf home;
}
