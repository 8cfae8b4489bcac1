package dev.auditlog.entities.model;

import dev.auditlog.hibernate.AuditParent;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import java.sql.Blob;

/** Has large objects, and an id from the database. */
@Entity
public class Attachment {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  @Lob
  @Column(length = 100_000)
  private Blob content;

  @Lob
  @Column(length = 100_000)
  private String transcript;

  @AuditParent
  @ManyToOne(fetch = FetchType.LAZY)
  private Customer customer;

  protected Attachment() {}

  public Attachment(Customer customer, Blob content) {
    this.customer = customer;
    this.content = content;
  }

  public Long getId() {
    return id;
  }

  public Blob getContent() {
    return content;
  }

  public String getTranscript() {
    return transcript;
  }

  public void setTranscript(String transcript) {
    this.transcript = transcript;
  }

  public Customer getCustomer() {
    return customer;
  }
}
