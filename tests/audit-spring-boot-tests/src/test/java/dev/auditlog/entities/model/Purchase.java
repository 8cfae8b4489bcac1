package dev.auditlog.entities.model;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.envers.Audited;

/** Known as a child only by its customer's cascading collection. */
@Entity
@Audited
public class Purchase {
  @Id private Long id;
  private String status = "open";

  @ManyToOne(fetch = FetchType.LAZY)
  private Customer customer;

  @OneToMany(mappedBy = "purchase", cascade = CascadeType.ALL, orphanRemoval = true)
  private List<Line> lines = new ArrayList<>();

  protected Purchase() {}

  Purchase(long id, Customer customer) {
    this.id = id;
    this.customer = customer;
  }

  public Long getId() {
    return id;
  }

  public String getStatus() {
    return status;
  }

  public void setStatus(String status) {
    this.status = status;
  }

  public Customer getCustomer() {
    return customer;
  }

  public List<Line> getLines() {
    return lines;
  }

  public Line add(int place) {
    Line line = new Line(this, place);
    lines.add(line);
    return line;
  }
}
