package dev.auditlog.boot.clinic;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;

@Entity
public class Owner {
  @Id @GeneratedValue public Long id;
  public String address;

  @OneToMany(mappedBy = "owner", cascade = CascadeType.ALL)
  public List<Visit> visits = new ArrayList<>();
}
