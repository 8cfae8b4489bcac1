package dev.auditlog.entities.model;

import dev.auditlog.annotation.AuditOmit;
import dev.auditlog.annotation.AuditSecret;
import dev.auditlog.hibernate.AuditEntity;
import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.envers.Audited;
import org.hibernate.envers.NotAudited;
import org.hibernate.type.SqlTypes;

/** The root of an aggregate, with most kinds of mapping. */
@Entity
@Audited
@AuditEntity(nameAttribute = "name", subjectAttribute = "id")
public class Customer {
  @Id private Long id;
  @Version private int version;
  private String name;
  private String password;
  @AuditSecret private String riddle;
  @AuditOmit private String mood;

  @Convert(converter = Scrambler.class)
  private String account;

  @Embedded private Address address;

  @ManyToOne(fetch = FetchType.LAZY)
  private Customer referrer;

  @JdbcTypeCode(SqlTypes.JSON)
  @NotAudited
  private Map<String, Object> settings;

  @Basic(fetch = FetchType.LAZY)
  private String biography;

  @ElementCollection private Set<String> tags = new HashSet<>();
  @ElementCollection private Map<String, String> phones = new HashMap<>();
  @ElementCollection @OrderColumn private List<String> wishes = new ArrayList<>();
  @ManyToMany private Set<Product> favourites = new HashSet<>();

  @OneToMany(mappedBy = "customer", cascade = CascadeType.ALL, orphanRemoval = true)
  private List<Purchase> purchases = new ArrayList<>();

  protected Customer() {}

  public Customer(long id, String name) {
    this.id = id;
    this.name = name;
  }

  public Long getId() {
    return id;
  }

  public String getName() {
    return name;
  }

  public void setName(String name) {
    this.name = name;
  }

  public String getPassword() {
    return password;
  }

  public void setPassword(String password) {
    this.password = password;
  }

  public String getRiddle() {
    return riddle;
  }

  public void setRiddle(String riddle) {
    this.riddle = riddle;
  }

  public String getMood() {
    return mood;
  }

  public void setMood(String mood) {
    this.mood = mood;
  }

  public String getAccount() {
    return account;
  }

  public void setAccount(String account) {
    this.account = account;
  }

  public Address getAddress() {
    return address;
  }

  public void setAddress(Address address) {
    this.address = address;
  }

  public Customer getReferrer() {
    return referrer;
  }

  public void setReferrer(Customer referrer) {
    this.referrer = referrer;
  }

  public Map<String, Object> getSettings() {
    return settings;
  }

  public void setSettings(Map<String, Object> settings) {
    this.settings = settings;
  }

  public String getBiography() {
    return biography;
  }

  public void setBiography(String biography) {
    this.biography = biography;
  }

  public Set<String> getTags() {
    return tags;
  }

  public void setTags(Set<String> tags) {
    this.tags = tags;
  }

  public Map<String, String> getPhones() {
    return phones;
  }

  public List<String> getWishes() {
    return wishes;
  }

  public Set<Product> getFavourites() {
    return favourites;
  }

  public List<Purchase> getPurchases() {
    return purchases;
  }

  public Purchase buy(long purchaseId) {
    Purchase purchase = new Purchase(purchaseId, this);
    purchases.add(purchase);
    return purchase;
  }
}
